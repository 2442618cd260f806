package org.fleetproof.solvers.internal.hosting.worker;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.apache.commons.lang3.SerializationUtils;

/**
 * Carries messages over a socket in the file system, since native code may print on any standard
 * stream. It never blocks for long: whoever waits checks the limits meanwhile.
 */
final class Link implements Closeable {
  /** The JDK copies whatever it is handed into a direct buffer, whether or not it can be sent. */
  private static final int CHUNK_BYTES = 1 << 18;

  private final SocketChannel channel;
  private final Selector selector;
  private final SelectionKey key;
  private final long pollMillis;

  /** Takes the longest time between two checks of the limits; 0 if there are none. */
  Link(SocketChannel channel, long pollMillis) throws IOException {
    this.channel = channel;
    this.pollMillis = pollMillis;
    selector = Selector.open();
    key = channel.configureBlocking(false).register(selector, 0);
  }

  void send(Message message, Runnable watchdog) throws IOException {
    byte[] body = SerializationUtils.serialize(message);
    transfer(
        ByteBuffer.allocate(Integer.BYTES).putInt(0, body.length), SelectionKey.OP_WRITE, watchdog);
    transfer(ByteBuffer.wrap(body), SelectionKey.OP_WRITE, watchdog);
  }

  Message receive(Runnable watchdog) throws IOException {
    int length =
        transfer(ByteBuffer.allocate(Integer.BYTES), SelectionKey.OP_READ, watchdog).getInt();
    return SerializationUtils.deserialize(
        transfer(ByteBuffer.allocate(length), SelectionKey.OP_READ, watchdog).array());
  }

  private ByteBuffer transfer(ByteBuffer bytes, int direction, Runnable watchdog)
      throws IOException {
    key.interestOps(direction);
    while (bytes.hasRemaining()) {
      ByteBuffer chunk = bytes.slice(bytes.position(), Math.min(bytes.remaining(), CHUNK_BYTES));
      int moved = direction == SelectionKey.OP_READ ? channel.read(chunk) : channel.write(chunk);
      if (moved < 0) {
        throw new EOFException();
      }
      bytes.position(bytes.position() + moved);
      if (moved == 0) {
        selector.select(ready -> {}, pollMillis);
        watchdog.run();
      }
    }
    return bytes.flip();
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      selector.close();
    }
  }
}
