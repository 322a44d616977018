package dev.radiorig.algorithm;

import java.util.Arrays;
import java.util.stream.LongStream;

/** Prime numbers, in a few kilobytes of memory. */
public final class Primes {
  private static final int SEGMENT = 1 << 15;

  private Primes() {}

  /** The least prime above a number. */
  public static long after(long number) {
    long candidate = Math.max(2, number + 1);
    while (!isPrime(candidate)) {
      candidate++;
    }
    return candidate;
  }

  private static boolean isPrime(long number) {
    for (long divisor = 2; divisor * divisor <= number; divisor += divisor == 2 ? 1 : 2) {
      if (number % divisor == 0) {
        return false;
      }
    }
    return true;
  }

  /** The n-th prime, counting 2 as the first, by a segmented sieve of the odd numbers. */
  public static long nth(int n) {
    if (n == 1) {
      return 2;
    }
    // By Rosser's theorem p(n) < n(ln n + ln ln n) from n = 6 on.
    double bound = n * (Math.log(n) + Math.log(Math.log(n + 1.0))) + 16;
    long[] sievers = LongStream.iterate(3, p -> (double) p * p <= bound, Primes::after).toArray();
    // Cell i stands for 2i + 1.
    long[] nextCell = Arrays.stream(sievers).map(p -> p * p / 2).toArray();
    boolean[] composite = new boolean[SEGMENT];
    int found = 1;
    for (long base = 1; ; base += SEGMENT) {
      Arrays.fill(composite, false);
      for (int i = 0; i < sievers.length; i++) {
        long cell = nextCell[i] - base;
        for (; cell < SEGMENT; cell += sievers[i]) {
          composite[(int) cell] = true;
        }
        nextCell[i] = base + cell;
      }
      for (int cell = 0; cell < SEGMENT; cell++) {
        found += composite[cell] ? 0 : 1;
        if (found == n) {
          return 2 * (base + cell) + 1;
        }
      }
    }
  }
}
