/**
 * The HTML page of {@code --out}. Java gathers text, tables and bare chart data in a {@code Page};
 * the template {@code page.ftlh} escapes them, and {@code charts.js} draws them with ECharts.
 */
@NullMarked
package org.fleetproof.compare.report;

import org.jspecify.annotations.NullMarked;
