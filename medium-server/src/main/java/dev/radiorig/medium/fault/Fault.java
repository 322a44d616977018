package dev.radiorig.medium.fault;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.radiorig.support.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fault to inject, as scenario files write it. Spans of rounds include both ends, and an absent
 * end is open.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "loss", value = Fault.Loss.class),
  @JsonSubTypes.Type(name = "drop", value = Fault.Drop.class),
  @JsonSubTypes.Type(name = "spell", value = Fault.Spell.class),
  @JsonSubTypes.Type(name = "link", value = Fault.Link.class),
  @JsonSubTypes.Type(name = "unlink", value = Fault.Unlink.class),
  @JsonSubTypes.Type(name = "cut", value = Fault.Cut.class),
  @JsonSubTypes.Type(name = "crash", value = Fault.Crash.class),
  @JsonSubTypes.Type(name = "jam", value = Fault.Jam.class),
  @JsonSubTypes.Type(name = "flip", value = Fault.Flip.class)
})
public sealed interface Fault {
  /** The nodes that the fault names: none, one, or the two ends of a link. */
  List<String> nodes();

  /** Each reception on the link, or on every link, is lost with a probability. */
  record Loss(@Nullable List<String> link, double probability) implements Fault {
    public Loss {
      require(
          probability >= 0 && probability <= 1,
          "a probability is between 0 and 1, not " + probability);
      require(link == null || link.size() == 2, "a link is two nodes");
    }

    @Override
    public List<String> nodes() {
      return link == null ? List.of() : link;
    }
  }

  /** One reception is lost: the node does not hear the sender in this round. */
  record Drop(String node, String sender, long round) implements Fault {
    public Drop {
      requireSpan(round, null);
    }

    @Override
    public List<String> nodes() {
      return List.of(node, sender);
    }
  }

  /** Every reception on the link is lost, in both directions. Its signals still collide. */
  record Spell(List<String> link, long from, long to) implements Fault {
    public Spell {
      require(link.size() == 2, "a link is two nodes");
      requireSpan(from, to);
    }

    @Override
    public List<String> nodes() {
      return link;
    }
  }

  /**
   * A way in which the network differs from the one that was labeled. The rig applies it, so no
   * medium sees one.
   */
  sealed interface LinkChange extends Fault {
    List<String> link();

    @Override
    default List<String> nodes() {
      return link();
    }
  }

  /** The network has this link too. */
  record Link(List<String> link) implements LinkChange {
    public Link {
      require(link.size() == 2 && !link.get(0).equals(link.get(1)), "a link is two nodes");
    }
  }

  /** The network lacks this link. */
  record Unlink(List<String> link) implements LinkChange {
    public Unlink {
      require(link.size() == 2, "a link is two nodes");
    }
  }

  /** The link is gone, in both directions. */
  record Cut(List<String> link, @Nullable Long from, @Nullable Long to) implements Fault {
    public Cut {
      require(link.size() == 2, "a link is two nodes");
      requireSpan(from, to);
    }

    @Override
    public List<String> nodes() {
      return link;
    }
  }

  /** The node takes no part in this round or any later one. */
  record Crash(String node, long round) implements Fault {
    public Crash {
      requireSpan(round, null);
    }

    @Override
    public List<String> nodes() {
      return List.of(node);
    }
  }

  /** A jammer beside the node drowns all that it and its neighbours would hear. */
  record Jam(String node, @Nullable Long from, @Nullable Long to) implements Fault {
    public Jam {
      requireSpan(from, to);
    }

    @Override
    public List<String> nodes() {
      return List.of(node);
    }
  }

  /**
   * The node is flashed with one bit inverted, counted from 0 at the left; the seed picks an absent
   * one. The medium only marks it.
   */
  record Flip(String node, @Nullable Integer bit) implements Fault {
    @Override
    public List<String> nodes() {
      return List.of(node);
    }
  }

  private static void requireSpan(@Nullable Long from, @Nullable Long to) {
    long first = requireNonNullElse(from, 1L);
    require(first >= 1, "rounds count from 1");
    require(to == null || to >= first, "a span of rounds cannot end before it begins");
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new InputException(problem);
    }
  }
}
