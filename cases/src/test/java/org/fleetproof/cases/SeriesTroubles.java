package org.fleetproof.cases;

import static org.fleetproof.cases.Trouble.prices;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A series for each piece of advice. Unless the clocks change, the right prices are 1, 2 and 3. */
final class SeriesTroubles {
  private static final String START = "2024-05-13T00:00+02:00";
  private static final String AUTUMN = "2024-10-27T01:00+02:00";
  private static final String SPRING = "2024-03-31T01:00+01:00";
  private static final String BERLIN = "'Europe/Berlin'";
  private static final String ROW = "2024-05-13 01:00,2\n";
  private static final String CLEAN =
      "time,EUR/kWh\n2024-05-13 00:00,1\n" + ROW + "2024-05-13 02:00,3\n2024-05-13 03:00,4\n";

  private SeriesTroubles() {}

  static Stream<Trouble> all() {
    return Stream.of(keys(), values(), times(), coverage(), periods(), clockChanges())
        .flatMap(troubles -> troubles);
  }

  private static Trouble of(String text) {
    return prices(START, text).gives(1, 2, 3);
  }

  /** The clean file with a slip in it, which the user undoes. */
  private static Trouble slip(String right, String wrong) {
    return of(CLEAN.replace(right, wrong)).edit(wrong, right);
  }

  /** The clean file with one more column before the prices. */
  private static String beside(String heading, String cell) {
    return CLEAN.replace("time,", "time," + heading + ",").replace(":00,", ":00," + cell + ",");
  }

  /** One day's rows, whose values count from 1. */
  private static String day(String date, String heading, Stream<?> labels) {
    List<?> all = labels.toList();
    return IntStream.range(0, all.size())
        .mapToObj(i -> date + "," + all.get(i) + "," + (i + 1) + ".0\n")
        .collect(Collectors.joining("", "date," + heading + ",EUR/kWh\n", ""));
  }

  private static Stream<Integer> count(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed();
  }

  private static String clocks(String date, String labels) {
    return day(date, "start time", Stream.of(labels.split(" ", -1)));
  }

  private static Stream<Trouble> keys() {
    return Stream.of(
        of(CLEAN).with("decimal", "';'").follow("Give '.' or ','").set("decimal", "'.'"),
        of(CLEAN).with("timeColumn", "{}").follow("Give a column").set("timeColumn", "1"),
        of(CLEAN)
            .with("timeColumn", "[1]")
            .follow("Give one column, or a list: the date or its year, month and day")
            .set("timeColumn", "1"),
        of(beside("area", "N"))
            .with("where", "{area: {is: 'N'}}")
            .follow("Give a value as text or as a number, or a list of such values")
            .set("where", "{area: 'N'}"),
        of(CLEAN)
            .with("zone", "'Berlin'")
            .follow(
                "Give a zone such as 'Europe/Berlin', 'UTC' or '+10:00'. Did you mean"
                    + " 'Europe/Berlin'?")
            .set("zone", BERLIN),
        of(CLEAN)
            .with("/horizonHours", "0")
            .follow("Give a number above 0")
            .set("/horizonHours", "3"),
        of(CLEAN)
            .with("unit", "'doubloons/kWh'")
            .follow("Give 'per MWh', 'per kWh' or 'ct/kWh'")
            .set("unit", "'per kWh'"),
        of(beside("spot a", "7").replace("EUR/kWh", "spot b EUR/kWh"))
            .with("column", "'spot'")
            .follow("Give the whole heading")
            .set("column", "'spot b EUR/kWh'"),
        of(beside("tax", "7").replace("EUR/kWh", "net spot EUR/kWh"))
            .with("column", "'spot'")
            .follow("Give a heading from its beginning")
            .set("column", "'net spot'"),
        of(CLEAN.replace("time,EUR/kWh\n", ""))
            .with("unit", "'per kWh'")
            .with("column", "'price'")
            .follow("give the column")
            .set("column", "2"));
  }

  private static Stream<Trouble> values() {
    String cents = CLEAN.replaceAll(",(\\d)\n", ",$100\n");
    return Stream.of(
        of(beside("fee (EUR/kWh)", "7"))
            .follow("Choose one with 'column'")
            .set("column", "'EUR/kWh'"),
        of(CLEAN.replace("EUR/kWh", "price"))
            .follow("Add 'unit': 'per MWh', 'per kWh' or 'ct/kWh'")
            .set("unit", "'per kWh'"),
        of(cents.replace("EUR/", "luma/"))
            .follow(
                "Add 'unit': 'per MWh', 'per kWh' or 'ct/kWh', with 'scale' for any other factor")
            .set("unit", "'ct/kWh'"),
        of(beside("volume (MWh)", "7"))
            .with("column", "2")
            .follow("Choose another 'column'")
            .set("column", "3"),
        of(CLEAN.replace("EUR/kWh", "kWh"))
            .follow("If this one is right, add 'unit': 'per MWh', 'per kWh'")
            .set("unit", "'per kWh'"),
        of(cents.replace("EUR/", "ct/"))
            .with("scale", "0.02")
            .follow("Add 'unit': 'per kWh' if it is")
            .gives(2, 4, 6),
        of(cents.replace("EUR/", "ct/"))
            .with("scale", "2")
            .follow("'unit': 'ct/kWh' if it is not")
            .gives(2, 4, 6),
        of(CLEAN.replaceAll(",(\\d)\n", ",ca. $1\n"))
            .follow("Write each value as a plain number, such as 12.5")
            .edit("ca. ", ""),
        slip(",2\n", ",200 ct/kWh\n").follow("Write all in one unit"),
        of(beside("unit", "EUR/kWh").replace("unit,EUR/kWh", "unit,value")
                + "2024-05-13 00:00,MW,9\n")
            .follow("keep one series with 'where'")
            .set("where", "{unit: 'EUR/kWh'}"),
        slip(",2\n", ",two\n").follow("Correct it or remove the row"),
        of(CLEAN.replace(",1\n", ",1.0\n").replace(",2\n", ",\"2,0\"\n"))
            .follow("Write all its numbers alike")
            .edit("\"2,0\"", "2.0"),
        of(CLEAN.replace(',', ';').replaceAll(";(\\d)\n", ";$1.000\n"))
            .follow("Give the decimal mark: 'decimal': '.'"),
        of(CLEAN.replace(',', ';').replaceAll(";(\\d)\n", ";$1,000\n")).follow("'decimal': ','"),
        of(CLEAN.replaceAll(",(\\d)\n", ",$1,0\n"))
            .follow("Put quotation marks around a value that holds the separator")
            .edit(text -> text.replaceAll("\\d,0\n", "\"$0\"").replace("\n\"", "\"\n")),
        of(CLEAN.replaceAll(",(\\d)\n", ",$1,7\n"))
            .follow("name every column")
            .edit("kWh", "kWh,area"),
        slip(",2\n", ",1e308\n")
            .with("scale", "10")
            .follow("Check it, and 'scale'")
            .gives(10, 20, 30));
  }

  private static Stream<Trouble> times() {
    String open = CLEAN.replace("2024-05-13", "01/02/2024") + "02/01/2024 00:00,7\n";
    String ends =
        "time,EUR/kWh\n"
            + count(1, 24)
                .map(h -> LocalDate.of(2024, 5, 13).atStartOfDay().plusHours(h) + "," + h + "\n")
                .collect(Collectors.joining());
    return Stream.of(
        of("hour,EUR/kWh\n00:00,1\n01:00,2\n02:00,3\n")
            .follow("Add a column of times like 2024-05-12 07:00 to the file")
            .edit(text -> CLEAN),
        of(beside("other", "2024-05-12 12:00"))
            .follow("Choose one with 'timeColumn'")
            .set("timeColumn", "'time'"),
        slip("13 01:00", "13 1 o'clock").follow("Write it like 2024-05-12 07:00"),
        of(clocks("2024-05-13", "00:00 one 02:00"))
            .follow("Write it like 07:00")
            .edit("one", "01:00"),
        prices("2024-02-01T00:00Z", open)
            .follow("Add 'dateOrder': 'day-first' or 'month-first'")
            .gives(1, 2, 3),
        prices("2024-05-13T00:00+05:30", CLEAN.replace("time", "time (NPT)"))
            .follow("Add the one that is meant as 'zone', such as 'Asia/Kolkata' or '+05:30'")
            .set("zone", "'+05:30'")
            .gives(1, 2, 3),
        prices("2024-05-12T22:00Z", CLEAN.replace("time", "HourDK"))
            .follow("Add 'zone': 'Europe/Berlin' if the times are on that clock")
            .gives(1, 2, 3),
        prices("2024-05-12T18:30Z", CLEAN.replace(":00,", ":00 IST,"))
            .follow("Add the one that is meant as 'zone'")
            .set("zone", "'Asia/Kolkata'")
            .gives(1, 2, 3),
        prices("2024-05-13T05:00+02:00", ends).follow("Add 'stamps': 'end' if it is").gives(6, 7),
        prices("2024-05-13T05:00+02:00", ends).follow("'stamps': 'start' if it is not").gives(5, 6),
        of("time,EUR/kWh\n2024-05-13 00:00,1\n")
            .follow("Add a column 'end' with the time at which it ends")
            .edit("kWh\n2024-05-13 00:00,1", "kWh,end\n2024-05-13 00:00,1,2024-05-13 01:00")
            .gives(1),
        of("start,end,EUR/kWh\n2024-05-13 00:00,2024-05-12 01:00,1\n")
            .follow("correct the row")
            .edit("05-12", "05-13")
            .gives(1));
  }

  private static Stream<Trouble> coverage() {
    String areas = beside("area", "N") + beside("area", "S").replaceAll(",\\d\n", ",9\n");
    String kinds = areas.replace("area", "kind,area").replace(":00,", ":00,spot,");
    return Stream.of(
        of(CLEAN)
            .with("/start", "'2024-06-13T00:00+02:00'")
            .follow("Change 'start' or 'horizonHours'")
            .set("/start", "'" + START + "'"),
        of(CLEAN)
            .follow("use a longer file")
            .edit(",4\n", ",4\n2024-05-13 04:00,5\n")
            .gives(1, 2, 3, 4, 5),
        of(CLEAN).with("/start", "'2024-05-12T23:00+02:00'").follow("add 'stamps': 'end'"),
        of(CLEAN)
            .with("/start", "'2024-05-12T22:00Z'")
            .follow("add its 'zone'")
            .set("zone", BERLIN),
        of(CLEAN.replace(",2\n", ",-\n")).follow("Fill it in").edit(",-", ",2"),
        of(CLEAN.replace(ROW, ""))
            .follow("add 'gaps': 'hold' to keep the last value until the next")
            .gives(1, 1, 3),
        of(CLEAN.replace(",1\n", ",-\n"))
            .follow("begin later with 'start'")
            .set("/start", "'2024-05-13T01:00+02:00'")
            .gives(2, 3, 4),
        of(CLEAN + "2024-05-13 01:00,9\n")
            .follow("Remove the wrong one of the two rows")
            .edit("2024-05-13 01:00,9\n", ""),
        of(areas).follow("Keep one, as with 'where': {'area': 'N'}"),
        of(kinds + kinds.replace("spot", "fee"))
            .with("where", "{kind: 'spot'}")
            .follow("'where': {'kind': 'spot', 'area': 'N'}"));
  }

  private static Stream<Trouble> periods() {
    String date = "2024-05-13";
    String quarters = day(date, "period", count(1, 96));
    String halves = day(date, "hour,k", count(0, 7).map(n -> n / 2 + "," + (n % 2 + 1)));
    return Stream.of(
        of(day(date, "hour", count(1, 6))).follow("Add 'stamps': 'end' if hour 1 ends at 1:00"),
        prices("2024-05-13T08:00+02:00", day(date, "hour", count(8, 12)))
            .follow("'stamps': 'start' if it begins then")
            .gives(1, 2, 3),
        of(day(date, "period", count(1, 6)))
            .follow("Add their length, as in 'periodMinutes': 60, 30, 15 or 5"),
        of(day("2024-05-12", "period", count(1, 24)) + quarters.substring(quarters.indexOf(date)))
            .with("periodMinutes", "15")
            .follow("Keep only days with periods of one length in the file")
            .edit(text -> quarters)
            .gives(2.5, 6.5),
        of(day(date, "settlement period", count(1, 24)))
            .follow("Add their length")
            .set("periodMinutes", "30")
            .gives(1.5, 3.5),
        prices("2024-05-13T01:00+02:00", day(date, "slot", count(4, 11)))
            .follow("also add 'stamps': 'start'")
            .set("periodMinutes", "15")
            .gives(2.5, 6.5),
        of(day(date, "period", count(1, 6)))
            .with("periodMinutes", "7")
            .follow("Give a number of minutes that divides an hour, such as 15")
            .set("periodMinutes", "60"),
        of(halves.replace(",k", ",interval"))
            .with("periodMinutes", "60")
            .follow("Correct 'periodMinutes'")
            .set("periodMinutes", "30")
            .gives(1.5, 3.5),
        of(halves).follow("add 'timeColumn': ['date', 'hour', 'k']").gives(1.5, 3.5),
        of(halves).follow("keep one, as with 'where': {'k': '1'}").gives(1, 3, 5),
        of(
"""
time,quarter,EUR/kWh
2024-05-13 00:00,1,1.0
2024-05-13 00:00,2,3.0
2024-05-13 01:00,1,5.0
2024-05-13 01:00,2,7.0
""")
            .follow("write each period")
            .edit(":00,2", ":30,2")
            .gives(2, 6),
        of(day(date, "HE", count(1, 24)).replace(",2,", ",zwei,"))
            .follow("Write it as in the other rows")
            .edit("zwei", "2"),
        of(day(date, "HE", count(1, 25))).follow("remove the row").edit(date + ",25,25.0\n", ""));
  }

  private static Stream<Trouble> clockChanges() {
    String autumn = "2024-10-27";
    String spring = "2024-03-31";
    String repeated = clocks(autumn, "01:00 02:00 02:00 03:00 04:00");
    String unchanged = "01:00 02:00 03:00 04:00 05:00";
    String late = "2024-03-31T08:00+02:00";
    String zone = "Add the zone of its clock: 'zone': 'Europe/Berlin'";
    String winter = "set 'zone': '+01:00'";
    return Stream.of(
        prices(AUTUMN, repeated).follow(zone).gives(1, 2, 3, 4),
        prices(AUTUMN, day(autumn, "hour", count(1, 25))).follow(zone).gives(2, 3, 4, 5),
        prices(late, day(spring, "hour", count(1, 23))).follow(zone).gives(8, 9),
        prices(SPRING, clocks(spring, "01:00 03:00 04:00 05:00"))
            .with("gaps", "'hold'")
            .follow(zone)
            .gives(1, 2, 3),
        prices(SPRING, clocks(spring, unchanged).replace(",2.0", ",")).follow(zone).gives(1, 3, 4),
        prices(SPRING, clocks(spring, "00:00-01:00 01:00-03:00 03:00-04:00 04:00-05:00"))
            .follow(zone)
            .gives(2, 3, 4),
        prices(SPRING, clocks(spring, "01:00 03:00 04:00 05:00"))
            .with("gaps", "'hold'")
            .follow("add 'zone': '+01:00'")
            .gives(1, 1, 2),
        prices(AUTUMN, repeated)
            .with("zone", "'+02:00'")
            .follow("set 'zone' to the region, such as 'Europe/Berlin'")
            .set("zone", BERLIN)
            .gives(1, 2, 3, 4),
        prices(AUTUMN, repeated)
            .with("zone", "'+02:00'")
            .follow("remove the wrong one of the two rows")
            .edit(autumn + ",02:00,3.0\n", "")
            .gives(1, 2, 4),
        prices(AUTUMN, day(autumn, "hour", count(1, 25)))
            .with("zone", "'+02:00'")
            .follow("give the 'zone' where they do")
            .set("zone", BERLIN)
            .gives(2, 3, 4, 5),
        prices(
                AUTUMN,
"""
from,to,EUR/kWh
2024-10-27 01:00,2024-10-27 02:00,1
2024-10-27 02:00,2024-10-27 02:00,2
2024-10-27 02:00,2024-10-27 03:00,3
""")
            .with("zone", "'+02:00'")
            .follow("If the clocks change here, give the 'zone'")
            .set("zone", BERLIN)
            .gives(1, 2, 3),
        prices(SPRING, clocks(spring, unchanged))
            .with("zone", BERLIN)
            .follow(winter)
            .gives(1, 2, 3),
        prices(SPRING, clocks(spring, unchanged))
            .with("zone", BERLIN)
            .follow("remove the row of the hour that is skipped")
            .edit(spring + ",02:00,2.0\n", "")
            .gives(1, 3, 4),
        prices("2024-10-27T02:00+02:00", clocks(autumn, unchanged))
            .with("zone", BERLIN)
            .follow(winter)
            .gives(1, 2, 3),
        prices(AUTUMN, clocks(autumn, unchanged))
            .with("zone", BERLIN)
            .follow("fill in the missing hour")
            .edit(",2.0\n", ",2.0\n2024-10-27,02:00,9.0\n")
            .gives(1, 2, 9, 3),
        prices("2024-10-27T05:00+01:00", day(autumn, "HE", count(1, 12)))
            .with("zone", BERLIN)
            .follow("'numbering': 'count'")
            .gives(7, 8),
        prices(late, day(spring, "HE", count(1, 24)))
            .with("zone", BERLIN)
            .follow("'numbering': 'clock'")
            .gives(9, 10),
        prices(late, day(spring, "hour", count(1, 24)))
            .with("zone", BERLIN)
            .follow(winter)
            .gives(8, 9),
        prices(late, day(spring, "hour", count(8, 14)))
            .with("zone", BERLIN)
            .with("stamps", "'end'")
            .follow("Add 'numbering': 'count' if the numbers count the periods since midnight")
            .gives(1, 2),
        prices(late, day(spring, "hour", count(8, 14)))
            .with("zone", BERLIN)
            .with("stamps", "'end'")
            .follow("'numbering': 'clock' if they follow the clock")
            .gives(2, 3));
  }
}
