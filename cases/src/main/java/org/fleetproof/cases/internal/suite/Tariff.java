package org.fleetproof.cases.internal.suite;

import java.util.Arrays;

/** The shape of the price of energy. */
enum Tariff {
  FLAT("a flat price"),
  TWO_LEVEL("day and night prices"),
  NOISY("noisy prices"),
  NEGATIVE("prices that turn negative");

  final String description;

  Tariff(String description) {
    this.description = description;
  }

  /** A price for each hour, in a currency in which a kWh costs about {@code 0.25 * money}. */
  double[] prices(Draws draws, Dimensions layout, double money) {
    double level = money * draws.between(0.15, 0.4);
    double night = draws.between(0.3, 0.7);
    double swing = draws.between(0.2, 0.6);
    double noise = draws.between(0.03, 0.2);
    double[] prices = new double[layout.hours()];
    double drift = 0;
    for (int hour = 0; hour < prices.length; hour++) {
      drift = 0.6 * drift + draws.between(-noise, noise);
      boolean day = layout.hourOfDay(hour) >= 4 && layout.hourOfDay(hour) < 21;
      double factor =
          switch (this) {
            case FLAT -> 1;
            case TWO_LEVEL -> day ? 1 : night;
            case NOISY, NEGATIVE -> Math.max(0.05, 1 + swing * layout.dailyWave(hour, 19) + drift);
          };
      prices[hour] = level * factor;
    }
    return this == NEGATIVE ? lowered(prices, draws.between(0.15, 0.4)) : prices;
  }

  /** Shifts prices down until this part of their range is below zero. */
  private static double[] lowered(double[] prices, double part) {
    double least = Arrays.stream(prices).min().orElseThrow();
    double greatest = Arrays.stream(prices).max().orElseThrow();
    return Arrays.stream(prices).map(price -> price - least - part * (greatest - least)).toArray();
  }
}
