package org.fleetproof.cases.internal.suite;

/** What an instance follows, besides saving money. */
enum Tracking {
  NOTHING(""),
  SHARE(", tracking a share"),
  SITE_POWER(", tracking the site's power"),
  FINAL_DISTRIBUTION(", tracking a final distribution");

  final String description;

  Tracking(String description) {
    this.description = description;
  }
}
