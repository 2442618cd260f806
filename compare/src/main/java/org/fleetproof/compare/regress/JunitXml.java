package org.fleetproof.compare.regress;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.fleetproof.compare.output.Text;
import org.fleetproof.formats.files.AtomicFile;
import org.fleetproof.internal.text.Numbers;

/** A regression as the JUnit XML that CI servers show: a class a problem, a test a solver. */
public final class JunitXml {
  private JunitXml() {}

  public static void write(Path file, String suite, List<Guarded> runs) {
    AtomicFile.writeText(file, out -> document(out, suite, runs));
  }

  private static void document(Writer out, String suite, List<Guarded> runs) throws IOException {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", legal(suite));
      xml.writeAttribute("tests", Integer.toString(runs.size()));
      xml.writeAttribute("failures", Long.toString(Guarded.TestState.FAILED.countIn(runs)));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute("skipped", Long.toString(Guarded.TestState.SKIPPED.countIn(runs)));
      xml.writeAttribute("time", seconds(runs.stream().mapToDouble(Guarded::seconds).sum()));
      for (Guarded run : runs) {
        testCase(xml, run);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.flush();
      out.write('\n');
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static void testCase(XMLStreamWriter xml, Guarded run) throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(run.problem()));
    xml.writeAttribute("name", legal(run.solver() + " at " + Numbers.plain(run.tolerance())));
    xml.writeAttribute("time", seconds(run.seconds()));
    if (run.state() == Guarded.TestState.FAILED) {
      xml.writeStartElement("failure");
      xml.writeAttribute("type", run.differences().get(0).cause().name().toLowerCase(Locale.ROOT));
      xml.writeAttribute("message", legal(run.message()));
      xml.writeCharacters(legal(run.message()));
      xml.writeEndElement();
    } else if (run.state() == Guarded.TestState.SKIPPED) {
      xml.writeEmptyElement("skipped");
      xml.writeAttribute("message", legal(run.message()));
    }
    xml.writeEndElement();
  }

  private static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.3f", seconds);
  }

  /** XML cannot hold control characters, lone surrogates, U+FFFE or U+FFFF, even as references. */
  private static String legal(String text) {
    return Text.harmless(text).replaceAll("[\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
  }
}
