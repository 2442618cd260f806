package org.fleetproof.compare.cli;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import org.fleetproof.compare.output.Terminal;

/** What one command line printed and returned when run in this process. */
public record Cli(int exitCode, String out, String err) {
  /** Runs the command; paths and numbers may be given as they are. */
  public static Cli run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int exitCode = Main.run(new Terminal(out, err, false, Map.of()), words);
    return new Cli(exitCode, out.toString(), err.toString());
  }

  /** Standard output, which must be exactly one JSON value. */
  public JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (IOException e) {
      throw new AssertionError("not one JSON value: " + this, e);
    }
  }
}
