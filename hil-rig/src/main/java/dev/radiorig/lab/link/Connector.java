package dev.radiorig.lab.link;

import dev.radiorig.link.SerialLink;
import dev.radiorig.medium.devices.Address;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One kind of link: it finds the devices on such links, and gives the switchboard their routes. */
public interface Connector extends AutoCloseable {
  /** Long enough for a device to retry its broker, or to answer on a port that was just opened. */
  Duration DISCOVERY = Duration.ofSeconds(3);

  /**
   * Opens the places that the user named.
   *
   * @param locations targets of this kind, without their prefix
   * @return the address of the device at each, in the same order
   */
  List<Address> open(List<String> locations, Duration timeout);

  /** Routes those of the devices that it can. None of them has a route yet. */
  void reach(Set<String> devices);

  /** Begins to look for all devices. */
  default void search() {}

  /** Whether all that a search will find has been found. */
  default boolean isSettled() {
    return true;
  }

  /** The devices that it knows of, whether or not they are there now. */
  Set<String> known();

  /** Whether the device seems to be on such a link now. */
  default boolean isPresent(String device) {
    return known().contains(device);
  }

  /** The device's link as a user would write it, if it is of this kind. */
  Optional<String> linkOf(String device);

  /** Why a device may be silent, if this kind of link has anything to say about it. */
  Optional<String> explainSilence(String device);

  /** The device's serial line, if it is on one. */
  default Optional<SerialLink> serialLineOf(String device) {
    return Optional.empty();
  }

  /** How long this many bytes take on such a link; zero if none is in use, or they are fast. */
  default Duration transferTime(long bytes) {
    return Duration.ZERO;
  }

  /**
   * From now on only these devices matter. Returns those of them that only this process can reach.
   */
  default Set<String> keepOnly(Set<String> devices) {
    return Set.of();
  }

  /** What is wrong with links that should have a device and have none. */
  default List<String> problems() {
    return List.of();
  }

  @Override
  void close();
}
