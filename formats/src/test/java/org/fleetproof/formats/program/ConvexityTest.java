package org.fleetproof.formats.program;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.fleetproof.model.program.ConicProgram;
import org.fleetproof.model.program.ProgramBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvexityTest {
  private static ProgramBuilder columns(int count) {
    ProgramBuilder builder = ConicProgram.builder("q");
    for (int column = 0; column < count; column++) {
      builder.addColumn(0, 1, 0);
    }
    return builder;
  }

  @ParameterizedTest
  @CsvSource({"1.0000000005, only narrowly", "1.000000000001, 17 digits", "1.1, check the signs"})
  void refusesWhatRoundingCannotExplain(double offDiagonal, String advice) {
    ProgramBuilder builder = columns(2);
    builder.addQuadratic(0, 0, 1);
    builder.addQuadratic(0, 1, offDiagonal);
    builder.addQuadratic(1, 1, 1);
    assertThatThrownBy(() -> Convexity.requireConvex(builder.build()))
        .hasMessageContainingAll("not convex", advice);
  }

  /** F has columns of very different sizes, and the last is a sum of two others. */
  @ParameterizedTest
  @CsvSource({"1, 3", "2, 40", "30, 60", "5000, 3"})
  void takesASingularProductInDoubles(int rows, int size) {
    Random random = new Random(rows);
    for (int trial = 0; trial < 20; trial++) {
      double[][] factor = new double[size][rows];
      for (int column = 0; column < size; column++) {
        double scale = Math.pow(10, 4 * random.nextDouble());
        for (int row = 0; row < rows; row++) {
          factor[column][row] =
              column < size - 1 ? scale * random.nextGaussian() : factor[0][row] + factor[1][row];
        }
      }
      ProgramBuilder builder = columns(size);
      for (int one = 0; one < size; one++) {
        for (int other = 0; other <= one; other++) {
          double sum = 0;
          for (int row = 0; row < rows; row++) {
            sum += factor[one][row] * factor[other][row];
          }
          builder.addQuadratic(one, other, sum);
        }
      }
      assertThatCode(() -> Convexity.requireConvex(builder.build())).doesNotThrowAnyException();
    }
  }
}
