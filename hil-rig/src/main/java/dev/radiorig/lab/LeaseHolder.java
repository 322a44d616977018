package dev.radiorig.lab;

import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.Text;
import dev.radiorig.wire.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who holds a device, and since when. Both travel in a lease's one text, which every firmware gives
 * back, so that no device needs a clock.
 */
public record LeaseHolder(String who, @Nullable Instant since) {
  private static final Pattern FORM =
      Pattern.compile("(.*) since (\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}Z)");

  /** This user on this machine, from now on. */
  public static LeaseHolder now() {
    String host;
    try {
      host = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException notLinux) {
      host = requireNonNullElse(System.getenv("COMPUTERNAME"), System.getProperty("os.name"));
    }
    return new LeaseHolder(
        System.getProperty("user.name") + "@" + host,
        Instant.now().truncatedTo(ChronoUnit.SECONDS));
  }

  public static LeaseHolder of(Reply.Holder lease) {
    Matcher form = FORM.matcher(lease.holder());
    try {
      if (form.matches()) {
        return new LeaseHolder(form.group(1), Instant.parse(form.group(2)));
      }
    } catch (DateTimeException notOurs) {
      // Then all of it is the name.
    }
    // A small device may have cut the text short.
    return new LeaseHolder(lease.holder().replaceFirst(" s(i(n(ce?)?)?)?( [-\\d:T]*)?$", ""), null);
  }

  public String toLeaseText() {
    return who + (since == null ? "" : " since " + since);
  }

  /** For people, in this machine's time. */
  public String describe() {
    return Text.excerpt(who, 100) + localSince();
  }

  /** The same as a clause about the device. */
  public String describeHolding() {
    return Text.excerpt(who, 100) + (since == null ? " holds it" : " has held it" + localSince());
  }

  private String localSince() {
    return since == null
        ? ""
        : " since "
            + DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss")
                .format(since.atZone(ZoneId.systemDefault()));
  }
}
