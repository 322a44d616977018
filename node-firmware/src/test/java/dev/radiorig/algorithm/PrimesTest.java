package dev.radiorig.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrimesTest {
  @Test
  void theSieveAgreesWithTrialDivision() {
    long prime = 1;
    for (int n = 1; n <= 8_000; n++) {
      prime = Primes.after(prime);
      if (n < 200 || n % 97 == 0) {
        assertThat(Primes.nth(n)).isEqualTo(prime);
      }
    }
  }

  @Test
  void reachesTheLargestIndexThatIsAllowed() {
    assertThat(Primes.nth(10_000_000)).isEqualTo(179_424_673);
  }
}
