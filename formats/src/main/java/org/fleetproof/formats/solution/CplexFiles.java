package org.fleetproof.formats.solution;

import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.fleetproof.formats.solution.Listing.Entry;
import org.fleetproof.model.InputException;
import org.fleetproof.model.check.Status;

/** CPLEX: the XML solution file. Of a pool of solutions, the first is the incumbent. */
final class CplexFiles {
  private final XMLStreamReader xml;
  private final Listing listing = new Listing("CPLEX", Precision.FULL);

  private CplexFiles(XMLStreamReader xml) {
    this.xml = xml;
  }

  static Listing read(String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      return new CplexFiles(factory.createXMLStreamReader(new StringReader(text.strip()))).read();
    } catch (XMLStreamException e) {
      throw new InputException(
          (e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ")
              + "the XML is broken or cut short. Write the solution again.",
          e);
    }
  }

  private Listing read() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.DTD) {
        throw new InputException("it has a DOCTYPE, which CPLEX never writes. Remove it.");
      }
      if (event == XMLStreamConstants.END_ELEMENT && xml.getLocalName().equals("CPLEXSolution")) {
        return listing;
      }
      if (event == XMLStreamConstants.START_ELEMENT) {
        switch (xml.getLocalName()) {
          case "header" -> readHeader();
          case "variable" -> readEntry("value", listing.columns);
          case "constraint" -> readEntry("dual", listing.rows);
          default -> {}
        }
      }
    }
    throw new InputException("it is XML, but holds no CPLEXSolution.");
  }

  private void readHeader() {
    String code = attribute("solutionStatusValue");
    // 102 is optimal within the gap, and 103 says only that there is no integer point.
    listing.claim(
        switch (code) {
          case "", "1", "101", "102" -> Status.OPTIMAL;
          case "2" -> Status.UNBOUNDED;
          case "3" -> Status.INFEASIBLE;
          default -> Status.LIMIT;
        },
        attribute("solutionStatusString"));
    listing.integer = attribute("solutionMethodString").equals("mip");
    // Levels 3 and 4 leave out zeros.
    listing.sparse = attribute("writeLevel").matches("[34]");
    if (!attribute("objectiveValue").isEmpty()) {
      listing.objective = OptionalDouble.of(number("objectiveValue"));
    }
  }

  private void readEntry(String key, List<Entry> entries) {
    if (!attribute(key).isEmpty()) {
      int index = attribute("index").isEmpty() ? -1 : (int) number("index");
      entries.add(new Entry(attribute("name"), index, number(key)));
    }
  }

  private String attribute(String key) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, key), "");
  }

  private double number(String key) {
    try {
      return Lines.parse(attribute(key).strip());
    } catch (InputException e) {
      throw e.in("line " + xml.getLocation().getLineNumber());
    }
  }
}
