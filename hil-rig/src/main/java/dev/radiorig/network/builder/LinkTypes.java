package dev.radiorig.network.builder;

import dev.radiorig.input.InputFile;
import dev.radiorig.support.Text;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which links count, in a file that gives them types such as wifi and vpn. */
public final class LinkTypes {
  private static final Pattern TUNNEL =
      Pattern.compile(".*(vpn|tunnel).*|fastd|l2tp|gre|wireguard");

  /** Most of Freifunk's maps call a link "other" if it is neither wireless nor a tunnel. */
  private static final Pattern CABLE =
      Pattern.compile("other|cable|kabel|wired?|eth(ernet|\\d*)|v?lan|fib(er|re)|copper");

  private final @Nullable List<String> chosen;
  private final ReadingNotes notes;
  private final Set<String> seen = new TreeSet<>();
  private boolean anyCounts;
  private boolean anyLeftOut;

  LinkTypes(@Nullable String option, ReadingNotes notes) {
    chosen =
        option == null ? null : List.of(option.toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*"));
    this.notes = notes;
  }

  /** Call once for each link. A link whose type is empty always counts. */
  public boolean admit(String typeInFile, boolean inMeshMap) {
    String type = typeInFile.strip().toLowerCase(Locale.ROOT);
    String kind =
        TUNNEL.matcher(type).matches()
            ? "VPN link"
            : CABLE.matcher(type).matches() ? "cable link" : "link";
    boolean counts =
        type.isEmpty()
            || (chosen == null ? !inMeshMap || kind.equals("link") : chosen.contains(type));
    if (!type.isEmpty() && seen.size() < 12) {
      seen.add(Text.excerpt(type, 40));
    }
    notes.count(counts ? 0 : 1, kind, "left out");
    anyCounts |= counts;
    anyLeftOut |= !counts;
    return counts;
  }

  void finish(InputFile file) {
    String choice =
        "--link-types " + String.join(",", seen) + " counts every type, or name some of them";
    if (chosen != null && seen.isEmpty()) {
      throw file.error("--link-types does not apply: the file gives its links no type");
    } else if (anyLeftOut && !anyCounts) {
      throw file.error("every link is left out for its type; " + choice);
    } else if (anyLeftOut) {
      notes.remark(choice);
    }
  }
}
