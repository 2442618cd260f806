package org.fleetproof.compare.study.output;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fleetproof.compare.document.CommandResult;
import org.fleetproof.compare.document.Document;
import org.fleetproof.compare.document.Part.Paragraph;
import org.fleetproof.compare.document.Section;
import org.fleetproof.compare.output.Text;
import org.fleetproof.compare.study.analysis.Observation;
import org.fleetproof.compare.study.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * How a study ended.
 *
 * @param records null for a shard, and while runs are missing, as are the files
 * @param ran the runs that were done now; those reused were in the store
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StudyResult(
    @JsonUnwrapped @Nullable Records records,
    @Nullable List<String> files,
    String store,
    int total,
    int ran,
    int reused,
    long crashed,
    int missing)
    implements CommandResult {

  /** The counts alone. */
  public static StudyResult of(List<Observation> found, int ran, int missing, Store store) {
    long crashed = found.stream().filter(one -> one.result().crashed()).count();
    return new StudyResult(
        null,
        null,
        store.folder().toString(),
        found.size() + missing,
        ran,
        found.size() - ran,
        crashed,
        missing);
  }

  public StudyResult with(Records all, List<Path> written) {
    List<String> paths = written.stream().map(Path::toString).toList();
    return new StudyResult(all, paths, store, total, ran, reused, crashed, missing);
  }

  @Override
  public Document document(Detail detail) {
    String tally =
        Text.count(total)
            + (total == 1 ? " run: " : " runs: ")
            + Text.count(ran)
            + " done now, "
            + Text.count(reused)
            + " found in "
            + store
            + (missing > 0 ? ", " + Text.count(missing) + " missing" : "")
            + (crashed > 0
                ? ". " + Text.count(crashed) + " crashed, and will be tried again next time."
                : ".");
    if (records == null || files == null) {
      return Document.of("study", Section.of("", Paragraph.of(tally)));
    }
    Stream<String> written = files.stream().map(file -> "Wrote " + file);
    return StudyDocument.of(records, detail, Stream.concat(written, Stream.of(tally)).toList());
  }
}
