package org.fleetproof.compare.simulation;

import org.fleetproof.compare.output.Figure;
import org.fleetproof.compare.output.Text;

/** What is said of a bill, which is the cost without the rush term. */
public enum BillFigure implements Figure {
  /** What the whole site pays its supplier. It alone has the base load's energy. */
  METER("meterBill", "the meter's bill"),
  BILL("bill", "bill per vehicle"),
  TOTAL("totalBill", "bill in all"),
  /** With each mode paid in its own step, as it is not under the paper's timing. */
  REAL("realBill", "really paid per vehicle"),
  BOUND("billLowerBound", "proven lower bound"),
  GAP("billGap", "proven gap (%)");

  private final String field;
  private final String heading;

  BillFigure(String field, String heading) {
    this.field = field;
    this.heading = heading;
  }

  @Override
  public String field() {
    return field;
  }

  @Override
  public String heading() {
    return heading;
  }

  @Override
  public String text(double value) {
    if (this == GAP) {
      return Text.gapPercent(value);
    }
    return (this == TOTAL || this == METER) && Math.abs(value) >= 100
        ? Text.amount(value)
        : Text.money(value);
  }
}
