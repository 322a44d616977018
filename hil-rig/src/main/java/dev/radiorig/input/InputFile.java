package dev.radiorig.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.radiorig.support.Causes;
import dev.radiorig.support.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file, or standard input, that can be read as often as needed. Compression and encoding are
 * already dealt with.
 */
public final class InputFile {
  public static final String STANDARD_INPUT = "-";

  private static final int GZIP_MAGIC = 0x1f8b;
  private static final int HEAD_CHARS = 1 << 16;

  /** Parses a file's text. */
  public interface Parser<T> {
    T parse(BufferedReader text) throws IOException;
  }

  private final String name;
  private final Path path;
  private final Charset charset;
  private @Nullable String head;

  private InputFile(String name, Path path, Charset charset) {
    this.name = name;
    this.path = path;
    this.charset = charset;
  }

  /**
   * Opens a file.
   *
   * @param codePage for a file that is not Unicode; without one, Windows-1252 is assumed, with a
   *     notice
   */
  public static InputFile open(
      String location, @Nullable Charset codePage, Consumer<String> notices) {
    String name = location.equals(STANDARD_INPUT) ? "standard input" : location;
    try {
      Path path = rereadable(location);
      return new InputFile(name, path, charsetOf(name, path, codePage, notices));
    } catch (IOException | InvalidPathException e) {
      throw new InputException("cannot read " + name + ": " + Causes.of(e), e);
    }
  }

  /** Opens a file that the rig wrote, which is UTF-8 and may be of any size. */
  public static InputFile ours(Path path) {
    return new InputFile(path.toString(), path, UTF_8);
  }

  private static Path rereadable(String location) throws IOException {
    Path path = Path.of(location);
    boolean piped = location.equals(STANDARD_INPUT);
    if (!piped && Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    if (!piped && Files.isRegularFile(path)) {
      return path;
    }
    try (InputStream in = new Bounded(piped ? System.in : Files.newInputStream(path))) {
      Path copy = Files.createTempFile("radiorig", ".input");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return copy;
    }
  }

  private static Charset charsetOf(
      String name, Path path, @Nullable Charset codePage, Consumer<String> notices)
      throws IOException {
    if (Files.size(path) > Limits.FILE_BYTES) {
      throw Bounded.tooLarge();
    }
    byte[] head;
    try (InputStream in = new Bounded(bytes(path))) {
      head = in.readNBytes(Encoding.HEAD_BYTES);
      in.transferTo(OutputStream.nullOutputStream());
    }
    Optional<Charset> wide = Encoding.wide(head);
    if (wide.isPresent()) {
      return wide.get();
    }
    String start = new String(head, ISO_8859_1);
    if (start.contains("\0")) {
      throw new IOException(
          start.startsWith("PK")
              ? "it is a workbook or a zip archive; save it as CSV, or unpack it, as a KMZ to its"
                  + " KML"
              : "it is not text");
    }
    if (Encoding.isUtf8(bytes(path))) {
      return UTF_8;
    }
    if (codePage == null && Encoding.isDamagedUtf8(bytes(path))) {
      throw new IOException(
          "it is mostly UTF-8, but some bytes are not; mend those, or name its code page with"
              + " --encoding");
    }
    return Optional.ofNullable(codePage)
        .or(() -> Encoding.declared(head))
        .orElseGet(
            () -> {
              notices.accept(
                  name
                      + " is not UTF-8 and is read as Windows-1252; --encoding names another code"
                      + " page");
              return Encoding.FALLBACK;
            });
  }

  private static InputStream bytes(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
    in.mark(2);
    boolean compressed = (in.read() << 8 | in.read()) == GZIP_MAGIC;
    in.reset();
    return compressed ? new GZIPInputStream(in, 1 << 16) : in;
  }

  public String name() {
    return name;
  }

  /** The name's ending in lower case, without any .gz. */
  public String extension() {
    Matcher ending = Pattern.compile("\\.(\\w+?)(\\.gz)?$").matcher(name.toLowerCase(Locale.ROOT));
    return ending.find() ? ending.group(1) : "";
  }

  /** Runs a parser over the text, which has no byte-order mark. */
  public <T> T read(Parser<T> parser) {
    try (BufferedReader text =
        new BufferedReader(new InputStreamReader(bytes(path), charset), 1 << 16)) {
      do {
        text.mark(1);
      } while (text.read() == '\uFEFF');
      text.reset();
      return parser.parse(text);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException("cannot read " + name + ": " + Causes.of(e), e);
    }
  }

  /** The start of the text, enough to recognise a format. */
  public String head() {
    if (head == null) {
      head = read(InputFile::readHead);
    }
    return head;
  }

  private static String readHead(BufferedReader text) throws IOException {
    CharBuffer start = CharBuffer.allocate(HEAD_CHARS);
    int count = 0;
    while (count >= 0 && start.hasRemaining()) {
      count = text.read(start);
    }
    return start.flip().toString();
  }

  /** "file:line", or the file alone for line 0. */
  public String at(long line) {
    return line > 0 ? name + ":" + line : name;
  }

  /** An error of the file as a whole. */
  public InputException error(String problem) {
    return error(0, problem);
  }

  public InputException error(long line, String problem) {
    return new InputException(at(line) + ": " + problem);
  }

  /** Fails once a stream has given more than a file may hold. */
  private static final class Bounded extends FilterInputStream {
    private long total;

    Bounded(InputStream in) {
      super(in);
    }

    static IOException tooLarge() {
      return new IOException(
          "it holds more than the limit of " + (Limits.FILE_BYTES >> 20) + " MiB");
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      total += Math.max(0, count);
      if (total > Limits.FILE_BYTES) {
        throw tooLarge();
      }
      return count;
    }
  }
}
