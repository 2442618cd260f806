package org.fleetproof.cases;

import java.util.stream.Stream;

/** A vehicle list or a session log for each piece of advice. */
final class ListTroubles {
  private static final String LOG = "in,out,energy (kWh)\n2024-05-13 08:00,2024-05-13 17:30,12.5\n";
  private static final String SPLIT = "day,in,out,energy (kWh)\n2024-05-13,08:00,17:30,12.5\n";

  private ListTroubles() {}

  static Stream<Trouble> all() {
    return Stream.of(vehicles(), logTimes(), logAmounts()).flatMap(troubles -> troubles);
  }

  private static Trouble fleet(String lines) {
    return Trouble.vehicles(lines.replace('/', '\n')).gives(0.2, 0.5);
  }

  private static Trouble log(String text) {
    return Trouble.log(text).gives(8, 17.5, 12.5, 11);
  }

  /** The clean log with a slip in it, which the user undoes. */
  private static Trouble slip(String right, String wrong) {
    return log(LOG.replace(right, wrong)).edit(wrong, right);
  }

  /** The clean log with one more column. */
  private static String beside(String text, String heading, String cell) {
    return text.replaceFirst("\n", "," + heading + "\n").stripTrailing() + "," + cell + "\n";
  }

  private static Stream<Trouble> vehicles() {
    return Stream.of(
        fleet("van,now,target soc/a,20,80/b,50,90")
            .follow("Name the column that holds it as 'column'")
            .set("column", "'now'"),
        fleet("van,Niveau (%),SoC visé (%)/a,20,80/b,50,90")
            .follow("Choose one with 'column'")
            .set("column", "2"),
        fleet("in,soc/2024-05-13 08:00,low/2024-05-13 09:00,half")
            .follow("Write each state of charge as a number, such as 45")
            .edit(text -> text.replace("low", "20").replace("half", "50")),
        fleet("soc/20/500").follow("Correct it").edit("500", "50"),
        fleet("soc,range/20,120/50,300")
            .with("column", "2")
            .follow("choose another 'column'")
            .set("column", "1"),
        fleet("soc (kWh),full/12,20/30,50").follow("Choose another 'column'").set("column", "2"),
        fleet("soc (v.H.)/20/50").follow("add 'unit': 'percent' or 'fraction'"),
        fleet("soc (0-250)/50/125")
            .follow("convert the column to percent")
            .edit(text -> "soc (%)\n20\n50"),
        fleet("soc (%)/0.2/0.5")
            .follow("Say which is meant: 'unit': 'fraction' or 'unit': 'percent'")
            .set("unit", "'fraction'"),
        fleet("soc/0.5/20").follow("'unit': 'percent'").gives(0.005, 0.2),
        fleet("1,20/2,50").with("column", "2").follow("'decimal': '.' if it is two"),
        fleet("1,5/2,5").follow("Add 'decimal': ',' if it is one").gives(0.015, 0.025));
  }

  private static Stream<Trouble> logTimes() {
    String pair = "['day', 'in']";
    return Stream.of(
        log(LOG)
            .with("file", "'https://example.invalid/log.csv'")
            .follow("Give the path of a file on this machine")
            .set("file", "'data.csv'"),
        log(LOG)
            .with("arrival", "['in']")
            .follow("Give one column, or two as [date, time of day]")
            .set("arrival", "'in'"),
        log(SPLIT)
            .with("arrival", "'day'")
            .follow("Give two columns: [date, time of day]")
            .set("arrival", pair),
        log(SPLIT)
            .follow("Give sessions.arrival as two columns: [date, time of day]")
            .set("arrival", pair),
        log(beside(SPLIT, "bay", "B-12"))
            .with("arrival", "['day', 'bay']")
            .follow("Check sessions.arrival")
            .set("arrival", pair),
        slip("2024-05-13 08", "0024-05-13 08").follow("write the years so"),
        log(LOG.replace("in,out", "out,in"))
            .follow("Check the columns that the case names")
            .set("arrival", "1")
            .set("departure", "2"),
        log(LOG.replace("in,out", "in (SAT),out (SAT)"))
            .follow("Add the one that is meant as 'zone'")
            .set("zone", "'+02:00'"));
  }

  private static Stream<Trouble> logAmounts() {
    String column = "{column: 4}";
    return Stream.of(
        log(LOG.replace(" (kWh)", ""))
            .follow("Set sessions.unit to 'kWh' or 'Wh'")
            .set("unit", "'kWh'"),
        log(LOG).with("unit", "'kW'").follow("Give 'kWh' or 'Wh'").set("unit", "'kWh'"),
        log(LOG.replace("kWh", "kW"))
            .follow("set sessions.unit to 'kWh' or 'Wh'")
            .set("unit", "'kWh'"),
        log(beside(LOG, "peak (kW)", "7"))
            .with("energy", "4")
            .follow("Choose another column")
            .set("energy", "3"),
        log(beside(LOG, "kWh meter", "M7"))
            .with("energy", "4")
            .follow("Check sessions.energy")
            .set("energy", "3"),
        log(LOG)
            .with("chargerKw", "0")
            .follow("Give a number above 0, or {")
            .set("chargerKw", "11"),
        log(beside(LOG, "max", "11000"))
            .with("chargerKw", column)
            .follow("Set sessions.chargerKw.unit to 'kW' or 'W'")
            .set("chargerKw.unit", "'W'"),
        log(beside(LOG, "max (kVA)", "11"))
            .with("chargerKw", column)
            .follow("set sessions.chargerKw.unit to 'kW' or 'W'")
            .set("chargerKw.unit", "'kW'"),
        log(beside(LOG, "max (A)", "16"))
            .with("chargerKw", column)
            .follow("convert the column to the first")
            .edit(text -> beside(LOG, "max (kW)", "11")));
  }
}
