package org.fleetproof.cases.internal.table;

/**
 * The cells of delimited text or of a worksheet, before a table has been found in them.
 *
 * @param delimited whether the cells were split from lines of text
 * @param pointIsUsual whether 1.234 can be taken for a little over 1 without other evidence
 */
record CellGrid(Cells cells, boolean delimited, boolean pointIsUsual) {
  String rowWord() {
    return delimited ? "line" : "row";
  }

  CellGrid with(Cells others) {
    return new CellGrid(others, delimited, pointIsUsual);
  }
}
