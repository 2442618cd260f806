package org.fleetproof.compare.study.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SlurmStudyTest {
  @Test
  void shardsAreGivenAsRanges() {
    assertThat(SlurmStudy.ranges(new int[] {4})).isEqualTo("4");
    assertThat(SlurmStudy.ranges(new int[] {1, 2, 3, 7, 9, 10})).isEqualTo("1-3,7,9-10");
  }
}
