package dev.radiorig.store;

import dev.radiorig.support.LabException;
import java.util.Optional;

/** Small named records. A save leaves the old value or the new one, whenever the power goes. */
public interface Store {
  /**
   * The record under a name, if there is one.
   *
   * @throws LabException if it is corrupt or cannot be read
   */
  <T> Optional<T> load(String name, Class<T> type);

  void save(String name, Object value);

  void delete(String name);

  /** Why a save would fail just now. Finding out is quick, and changes no record. */
  default Optional<String> problem() {
    return Optional.empty();
  }
}
