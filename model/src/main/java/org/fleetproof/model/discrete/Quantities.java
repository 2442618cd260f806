package org.fleetproof.model.discrete;

import java.util.Locale;
import org.fleetproof.internal.text.Numbers;
import org.fleetproof.model.scenario.FinalSoc;

/** Each kind of {@link Quantity}. */
final class Quantities {
  private Quantities() {}

  /** The share of a group in one of its modes. */
  record ModeShare(Block block, int mode) implements Quantity {
    @Override
    public int index() {
      return block.chainMode(mode);
    }

    @Override
    public CouplingRow.Kind kind() {
      return CouplingRow.Kind.SHARE;
    }

    @Override
    public double head() {
      return 1 / block.share();
    }

    @Override
    public String matrixName(int step) {
      return "share_" + step + "_" + index();
    }

    @Override
    public String limitName(boolean upper) {
      return (upper ? "max" : "min") + "Share of mode " + block.modeName(mode);
    }

    @Override
    public String breach(boolean upper, double excess, String time) {
      String side = upper ? " over max" : " under min";
      return "mode " + block.modeName(mode) + " is " + amount(excess) + side + "Share at " + time;
    }
  }

  /** The mean power of a vehicle, in the chain's unit. */
  record SitePower(CouplingRow.Kind kind, double unitKw, int vehicles) implements Quantity {
    @Override
    public String matrixName(int step) {
      return kind.name().toLowerCase(Locale.ROOT) + "_" + step;
    }

    @Override
    public String limitName(boolean upper) {
      return upper ? "the site's maxKw" : "the site's minKw";
    }

    @Override
    public String amount(double change) {
      return Numbers.rough(change * unitKw * vehicles) + " kW";
    }

    @Override
    public String breach(boolean upper, double excess, String time) {
      return "the site is "
          + amount(excess)
          + (upper ? " over max" : " under min")
          + "Kw at "
          + time;
    }
  }

  /** The share of a group that leaves below the floor. */
  record BelowFloor(Block block, FinalSoc floor) implements Quantity {
    @Override
    public int index() {
      return block.index();
    }

    private String ofGroup() {
      return block.group().name().isEmpty() ? "" : " of " + block.group().name();
    }

    @Override
    public CouplingRow.Kind kind() {
      return CouplingRow.Kind.FLOOR;
    }

    @Override
    public double head() {
      return 1 / block.share();
    }

    @Override
    public String matrixName(int step) {
      return block.group().name().isEmpty() ? "floor" : "floor_" + index();
    }

    @Override
    public String limitName(boolean upper) {
      return "finalSoc" + ofGroup();
    }

    @Override
    public String breach(boolean upper, double excess, String time) {
      return Numbers.percent(floor.exceptShare() + excess)
          + ofGroup()
          + " end below "
          + Numbers.plain(floor.atLeast())
          + ", which is "
          + amount(excess)
          + " over exceptShare";
    }

    @Override
    public String slack(boolean upper, double slack) {
      return "at best "
          + Numbers.percent(floor.exceptShare() + slack)
          + ofGroup()
          + " stay below "
          + Numbers.plain(floor.atLeast())
          + ", where exceptShare allows "
          + Numbers.percent(floor.exceptShare());
    }
  }

  /** The share of all vehicles that leaves below a floor that it is owed. */
  record Unserved() implements Quantity {
    @Override
    public CouplingRow.Kind kind() {
      return CouplingRow.Kind.FLOOR;
    }

    @Override
    public double head() {
      return 1;
    }

    @Override
    public String matrixName(int step) {
      return "unserved";
    }
  }

  /** The share of a group that leaves in one state. */
  record FinalShare(Block block, int state) implements Quantity {
    @Override
    public int index() {
      return block.chainState(state);
    }

    @Override
    public CouplingRow.Kind kind() {
      return CouplingRow.Kind.DISTRIBUTION;
    }

    @Override
    public double head() {
      return 1 / block.share();
    }

    @Override
    public String matrixName(int step) {
      return "final_" + block.chainMode(state / block.cells()) + "_" + state % block.cells();
    }
  }

  /** A user's own sum. */
  record CustomSum(int index, double range) implements Quantity {
    @Override
    public CouplingRow.Kind kind() {
      return CouplingRow.Kind.CUSTOM;
    }

    @Override
    public String matrixName(int step) {
      return "custom_" + step + "_" + index;
    }
  }
}
