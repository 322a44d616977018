package dev.radiorig.network.builder;

import dev.radiorig.support.Hashing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Distinct names, numbered from 0 in the order in which they were added. */
public final class NameIndex {
  private final List<String> names = new ArrayList<>();
  private final HashIndex index = new HashIndex();

  /** A name's number, or -1. */
  public int find(String name) {
    return index.find(Hashing.of(name), entry -> names.get(entry).equals(name));
  }

  /** Adds a name that is not there yet, and returns its number. */
  public int add(String name) {
    names.add(name);
    return index.add(Hashing.of(name));
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public int size() {
    return names.size();
  }
}
