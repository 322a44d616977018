package dev.radiorig.medium.radio;

import java.util.Arrays;

/** A growing list of ints without boxing. */
public final class IntList {
  private int[] values = new int[8];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + (size >> 1));
    }
    values[size++] = value;
  }

  public void addAll(IntList other) {
    if (size + other.size > values.length) {
      values = Arrays.copyOf(values, 2 * (size + other.size));
    }
    System.arraycopy(other.values, 0, values, size, other.size);
    size += other.size;
  }

  /** Adds {@code first} plus the position of each bit that is set, in ascending order. */
  void addBits(int first, long bits) {
    if (size + Long.SIZE > values.length) {
      values = Arrays.copyOf(values, 2 * size + Long.SIZE);
    }
    int end = size;
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      values[end++] = first + Long.numberOfTrailingZeros(rest);
    }
    size = end;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int removeLast() {
    return values[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
