package org.fleetproof.formats.program;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.fleetproof.formats.program.LpTokens.Kind;
import org.fleetproof.formats.program.NamedProgram.Column;
import org.fleetproof.model.program.Decimal;

/** A sum of terms in an LP file, such as {@code 3 x - y + 2}. Repeated terms add up exactly. */
final class LpSum {
  final Map<Column, Decimal> terms = new LinkedHashMap<>();
  Decimal constant = Decimal.ZERO;

  private final ProgramText text;
  private final LpTokens tokens;
  private final NamedProgram program;
  private boolean empty = true;

  LpSum(ProgramText text, LpTokens tokens, NamedProgram program) {
    this.text = text;
    this.tokens = tokens;
    this.program = program;
  }

  boolean isEmpty() {
    return empty;
  }

  /** Reads terms as long as a sign joins them. An objective's quadratic ones go to the program. */
  LpSum read(boolean isObjective) throws IOException {
    while (tokens.at(Kind.SIGN)
        || (empty && (tokens.at(Kind.NUMBER) || tokens.at(Kind.NAME) || tokens.at("[")))) {
      Decimal sign = sign(tokens);
      if (!tokens.at("[")) {
        readTerm(sign, isObjective);
      } else if (isObjective) {
        readQuadratic(sign);
      } else {
        throw text.unsupported("quadratic constraints");
      }
      empty = false;
    }
    return this;
  }

  /** The product of any signs that come next. */
  static Decimal sign(LpTokens tokens) throws IOException {
    Decimal sign = NamedProgram.ONE;
    while (tokens.at(Kind.SIGN)) {
      sign = tokens.take(Kind.SIGN, "a sign").equals("-") ? sign.negate() : sign;
    }
    return sign;
  }

  static Decimal signed(Decimal sign, Decimal value) {
    return sign.value() < 0 ? value.negate() : value;
  }

  private void readTerm(Decimal sign, boolean isObjective) throws IOException {
    if (!isObjective && empty && tokens.at(Kind.NAME) && isInfinity(tokens, program)) {
      constant = signed(sign, Decimal.INFINITY);
      tokens.advance();
      return;
    }
    boolean numbered = tokens.at(Kind.NUMBER);
    Decimal factor = factor(sign);
    if (numbered && !tokens.at(Kind.NAME)) {
      constant = finite(constant.plus(factor));
    } else {
      terms.merge(column(), factor, (one, other) -> finite(one.plus(other)));
    }
  }

  /** Whether the token spells infinity, and no column has that name. */
  private static boolean isInfinity(LpTokens tokens, NamedProgram program) {
    return ProgramText.isInfinity(tokens.word()) && !program.columns.containsKey(tokens.word());
  }

  /** Reads {@code [ 2 x ^ 2 + 6 x * y ] / 2}, which is ½·xᵀQx for Q with 2 and twice 3. */
  private void readQuadratic(Decimal outerSign) throws IOException {
    tokens.advance();
    for (boolean first = true; !tokens.skip("]"); first = false) {
      if (!first && !tokens.at(Kind.SIGN)) {
        throw tokens.unexpected("+, - or ]");
      }
      Decimal factor = factor(signed(outerSign, sign(tokens)));
      int one = column().index;
      int other = one;
      if (tokens.skip("*")) {
        other = column().index;
      } else {
        requireTwo("^", "^ 2, or * and a second variable,");
      }
      text.reserve(0, 3);
      program.addQuadratic(one, other, one == other ? factor : factor.times(NamedProgram.HALF));
    }
    requireTwo("/", "the / 2 after an objective's quadratic terms");
  }

  private void requireTwo(String symbol, String description) throws IOException {
    if (!tokens.skip(symbol)
        || !tokens.at(Kind.NUMBER)
        || text.number(tokens.word()).value() != 2) {
      throw tokens.unexpected(description);
    }
    tokens.advance();
  }

  private Decimal factor(Decimal sign) throws IOException {
    if (!tokens.at(Kind.NUMBER)) {
      return sign;
    }
    Decimal number = text.number(tokens.word());
    tokens.advance();
    return signed(sign, number);
  }

  /** The column is declared before the cursor moves on, since it may be spelt like a keyword. */
  private Column column() throws IOException {
    // With a decimal comma, 1,5 would otherwise be 1 times a variable called ",5".
    if (!tokens.at(Kind.NAME) || ",./".indexOf(tokens.word().charAt(0)) >= 0) {
      throw tokens.unexpected("a variable, or a number such as 1.5,");
    }
    Column column = program.column(tokens.word());
    tokens.advance();
    return column;
  }

  private Decimal finite(Decimal sum) {
    if (!Double.isFinite(sum.value())) {
      throw text.error("the terms add up to too large a number.");
    }
    return sum;
  }
}
