package org.fleetproof.internal.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.fleetproof.model.InputException;

/** Finds a text's encoding from its byte-order mark, its zero bytes, or its being valid UTF-8. */
final class Encodings {
  /**
   * What Windows saves in Western locales. Digits and separators are the same in all code pages.
   */
  private static final Charset LEGACY = Charset.forName("windows-1252");

  private static final int SAMPLE_BYTES = 4096;

  private Encodings() {}

  static TextFile decode(byte[] bytes) {
    Charset encoding = unicodeForm(bytes);
    String text;
    try {
      text = encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!encoding.equals(StandardCharsets.UTF_8)) {
        throw new InputException(
            "it is not text, or it is damaged or cut off. Save it as UTF-8.", e);
      }
      encoding = LEGACY;
      text = mixed(bytes);
    }
    text = withoutPadding(text);
    // Fixed-width exports pad with a few zeros; what is not text has many, or is not Unicode.
    long zeros = text.indexOf(0) < 0 ? 0 : text.chars().filter(c -> c == 0).count();
    if (zeros > (encoding.equals(LEGACY) ? 0 : text.length() / 4)) {
      throw new InputException("it is not text: it holds zero bytes. Save it as UTF-8.");
    }
    return new TextFile(text.replace('\0', ' '), encoding);
  }

  /** UTF-8 where it is valid, as a file that two programs have edited holds both. */
  private static String mixed(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, LEGACY));
    }
    return out.flip().toString();
  }

  private static Charset unicodeForm(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0) || beginsWithWideAscii(bytes, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff) || beginsWithWideAscii(bytes, 3)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xff, 0xfe) || mostlyZero(bytes, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xfe, 0xff) || mostlyZero(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
  }

  /** Whether the first two characters take four bytes each, of which only one is not zero. */
  private static boolean beginsWithWideAscii(byte[] bytes, int place) {
    return bytes.length >= 8
        && IntStream.range(0, 8).allMatch(i -> (bytes[i] != 0) == (i % 4 == place));
  }

  /** In UTF-16, one byte of each digit and separator is zero and the other is not. */
  private static boolean mostlyZero(byte[] bytes, int side) {
    int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
    return 2
            * IntStream.range(0, pairs)
                .filter(i -> bytes[2 * i + side] == 0 && bytes[2 * i + 1 - side] != 0)
                .count()
        > pairs;
  }

  /** Drops byte-order marks, which joined files also have inside, and DOS's end-of-file mark. */
  private static String withoutPadding(String text) {
    String bare = text.replace("\uFEFF", "");
    return bare.endsWith("\u001a") ? bare.substring(0, bare.length() - 1) : bare;
  }
}
