package dev.radiorig.lab.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the first bytes of a file say about how it is run. */
final class ProgramHeader {
  private static final int BYTES = 4096;
  private static final int ELF_MACHINE = 18;
  private static final int LOADER_SEGMENT = 3;
  private static final Pattern INTERPRETER = Pattern.compile("#![ \\t]*([^ \\t]+)");

  private static final Map<Integer, String> PROCESSORS =
      Map.of(
          3,
          "32-bit x86",
          40,
          "32-bit ARM",
          62,
          "x86-64",
          83,
          "AVR",
          94,
          "Xtensa",
          183,
          "64-bit ARM",
          243,
          "RISC-V");

  enum Kind {
    SCRIPT,
    ELF,
    TEXT,
    DATA,
    UNKNOWN
  }

  /** One character for each byte. */
  private final String start;

  private ProgramHeader(String start) {
    this.start = start;
  }

  static ProgramHeader of(File file) {
    if (!file.isFile()) {
      return new ProgramHeader("");
    }
    try (InputStream in = new FileInputStream(file)) {
      return new ProgramHeader(new String(in.readNBytes(BYTES), ISO_8859_1));
    } catch (IOException unreadable) {
      return new ProgramHeader("");
    }
  }

  private static ProgramHeader ofThisProcess() {
    return of(new File("/proc/self/exe"));
  }

  Kind kind() {
    if (start.startsWith("#!")) {
      return Kind.SCRIPT;
    }
    if (start.startsWith("\177ELF") && start.length() > ELF_MACHINE + 1) {
      return Kind.ELF;
    }
    if (start.isEmpty()) {
      return Kind.UNKNOWN;
    }
    if (start.indexOf(0) < 0) {
      return Kind.TEXT;
    }
    // Other systems have other formats for their programs.
    return ofThisProcess().start.startsWith("\177ELF") ? Kind.DATA : Kind.UNKNOWN;
  }

  String firstLine() {
    return asText(start.split("\n", 2)[0]);
  }

  /** The program that a script's #! line names. */
  Optional<String> interpreter() {
    Matcher line = INTERPRETER.matcher(firstLine());
    return line.lookingAt() ? Optional.of(line.group(1)) : Optional.empty();
  }

  /** The dynamic loader that a binary names. */
  Optional<String> loader() {
    if (kind() != Kind.ELF) {
      return Optional.empty();
    }
    boolean wide = start.charAt(4) == 2;
    ByteBuffer elf = ByteBuffer.wrap(start.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    try {
      int segment = elf.getInt(wide ? 32 : 28);
      for (int left = elf.getShort(wide ? 56 : 44); left > 0; left--, segment += wide ? 56 : 32) {
        if (elf.getInt(segment) == LOADER_SEGMENT) {
          int path = elf.getInt(segment + (wide ? 8 : 4));
          return Optional.of(asText(start.substring(path, start.indexOf(0, path))));
        }
      }
    } catch (IndexOutOfBoundsException beyondWhatWasRead) {
      // The system will say what it makes of the file.
    }
    return Optional.empty();
  }

  private static String asText(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  /** The processor that a binary is built for, if that is not this process's. */
  Optional<String> foreignProcessor() {
    ProgramHeader own = ofThisProcess();
    return kind() == Kind.ELF && own.kind() == Kind.ELF && machine() != own.machine()
        ? Optional.of(PROCESSORS.getOrDefault(machine(), "another processor"))
        : Optional.empty();
  }

  private int machine() {
    return start.charAt(ELF_MACHINE) | start.charAt(ELF_MACHINE + 1) << 8;
  }
}
