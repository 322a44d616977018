package dev.radiorig.store;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The store of virtual devices that live no longer than their run. */
public final class MemoryStore implements Store {
  private final Map<String, Object> records = new ConcurrentHashMap<>();

  @Override
  public <T> Optional<T> load(String name, Class<T> type) {
    return Optional.ofNullable(records.get(name)).map(type::cast);
  }

  @Override
  public void save(String name, Object value) {
    records.put(name, value);
  }

  @Override
  public void delete(String name) {
    records.remove(name);
  }
}
