package org.fleetproof.compare.study.store;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/** SHA-256 over numbers and texts, the same on every machine. */
public final class Digest {
  /** Of a double's 52 bits, these are rounded away by {@link #rounded}, which leaves 1e-11. */
  private static final int NOISE_BITS = 16;

  private final MessageDigest sha = DigestUtils.getSha256Digest();
  private final ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES);

  public Digest whole(long value) {
    sha.update(buffer.putLong(0, value).array());
    return this;
  }

  public Digest flag(boolean value) {
    return whole(value ? 1 : 0);
  }

  /** Adds every bit of the value, but not the sign of a zero. */
  public Digest exact(double value) {
    return whole(Double.doubleToLongBits(value + 0.0));
  }

  /** Adds a computed value without its last bits, in which the sums of two JDKs may differ. */
  Digest rounded(double value) {
    return whole((Double.doubleToLongBits(value + 0.0) + (1L << (NOISE_BITS - 1))) >> NOISE_BITS);
  }

  /** Adds the text with its length, so that "ab", "c" differs from "a", "bc". */
  public Digest text(String value) {
    whole(value.length());
    value.chars().forEach(this::whole);
    return this;
  }

  /** Ends the digest: its first 128 bits, in hexadecimal. */
  public String hex() {
    return HexFormat.of().formatHex(sha.digest(), 0, 16);
  }
}
