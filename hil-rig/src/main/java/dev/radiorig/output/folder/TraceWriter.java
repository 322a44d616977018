package dev.radiorig.output.folder;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.radiorig.json.Json;
import dev.radiorig.medium.fault.FaultEffect;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.verdict.FaultEvent;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams trace.jsonl. The file only ever ends at the end of a line, also after a kill or on a full
 * disk.
 */
public final class TraceWriter implements Consumer<Event>, AutoCloseable {
  private static final int FLUSH_BYTES = 1 << 16;

  private static final byte[] ROUND = ascii("{\"round\":");
  private static final byte[] TX = ascii(",\"tx\":{");
  private static final byte[] HEARD = ascii("},\"heard\":{");
  private static final byte[] COLLISIONS = ascii("},\"collisions\":[");
  private static final byte[] HELD = ascii(",\"held\":{");
  private static final byte[] FAULTS = ascii(",\"faults\":");

  private static final byte[] MISSED = ascii(",\"missed\":");

  private static final byte[] UNPLANNED = ascii(",\"unplanned\":");
  private static final byte[] BYTES = ascii(",\"bytes\":[");

  private final Path path;
  private final Graph graph;
  private final boolean marksUnplanned;
  private final RandomAccessFile file;
  // Millions of lines may be written, so names and kinds are encoded only once.
  private final byte[][] quotedNames;
  private final Map<String, byte[]> quotedKinds = new HashMap<>();
  private byte[] buffer = new byte[2 * FLUSH_BYTES];
  private int length;
  private long written;

  /** With {@code marksUnplanned}, nodes may hear each other that the graph does not link. */
  public TraceWriter(RunFolder folder, Graph graph, boolean marksUnplanned) {
    this.marksUnplanned = marksUnplanned;
    this.path = folder.path().resolve(RunFolder.TRACE);
    this.graph = graph;
    quotedNames = new byte[graph.size()][];
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
    } catch (IOException e) {
      throw RunFolder.cannotWrite(path, e);
    }
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.Round round) {
      append(round);
    }
    if (length >= FLUSH_BYTES
        || event instanceof Event.Progress
        || event instanceof Event.Waiting) {
      flush();
    }
  }

  private void append(Event.Round round) {
    put(ROUND);
    putNumber(round.round());
    put(TX);
    for (int i = 0; i < round.transmitters().length; i++) {
      putKey(i, round.transmitters()[i]);
      put(quotedKinds.computeIfAbsent(round.kinds()[i], Json::bytes));
    }
    put(HEARD);
    for (int i = 0; i < round.listeners().length; i++) {
      putKey(i, round.listeners()[i]);
      putName(0, round.senders()[i]);
    }
    put(COLLISIONS);
    for (int i = 0; i < round.collisions().length; i++) {
      putName(i, round.collisions()[i]);
    }
    put(']');
    if (round.learners().length > 0) {
      put(HELD);
      for (int i = 0; i < round.learners().length; i++) {
        putKey(i, round.learners()[i]);
        putNumber(round.held()[i]);
      }
      put('}');
    }
    putSizes(round.bytes());
    if (marksUnplanned) {
      putUnplanned(round);
    }
    putMarks(FAULTS, round.faults());
    putMarks(MISSED, round.missedOrNone());
    put('}');
    put('\n');
  }

  private void putUnplanned(Event.Round round) {
    List<String> listeners =
        IntStream.range(0, round.listeners().length)
            .filter(i -> !graph.areNeighbours(round.listeners()[i], round.senders()[i]))
            .mapToObj(i -> graph.name(round.listeners()[i]))
            .toList();
    if (!listeners.isEmpty()) {
      put(UNPLANNED);
      put(Json.bytes(listeners));
    }
  }

  private void putSizes(long @Nullable [] bytes) {
    if (bytes != null) {
      put(BYTES);
      for (int i = 0; i < bytes.length; i++) {
        if (i > 0) {
          put(',');
        }
        putNumber(bytes[i]);
      }
      put(']');
    }
  }

  private void putMarks(byte[] key, List<FaultEffect> marks) {
    if (!marks.isEmpty()) {
      put(key);
      put(Json.bytes(marks.stream().map(mark -> FaultEvent.of(mark, graph)).toList()));
    }
  }

  private void putKey(int index, int node) {
    putName(index, node);
    put(':');
  }

  private void putName(int index, int node) {
    if (index > 0) {
      put(',');
    }
    byte[] name = quotedNames[node];
    if (name == null) {
      name = Json.bytes(graph.name(node));
      quotedNames[node] = name;
    }
    put(name);
  }

  private void putNumber(long number) {
    put(ascii(Long.toString(number)));
  }

  private void put(char symbol) {
    reserve(1);
    buffer[length++] = (byte) symbol;
  }

  private void put(byte[] bytes) {
    reserve(bytes.length);
    System.arraycopy(bytes, 0, buffer, length, bytes.length);
    length += bytes.length;
  }

  private void reserve(int more) {
    if (length + more > buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * (length + more));
    }
  }

  private void flush() {
    int pending = length;
    length = 0;
    try {
      try {
        file.write(buffer, 0, pending);
      } catch (IOException e) {
        file.setLength(written);
        throw e;
      }
      written += pending;
    } catch (IOException e) {
      throw RunFolder.cannotWrite(path, e);
    }
  }

  @Override
  public void close() {
    try (file) {
      flush();
    } catch (IOException e) {
      throw RunFolder.cannotWrite(path, e);
    }
  }
}
