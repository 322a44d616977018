package dev.radiorig.medium.packets;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.radiorig.support.InputException;
import dev.radiorig.support.Units;
import org.jspecify.annotations.Nullable;

/**
 * A physical layer and a chip: what a packet holds, how long it is on the air, and what the radio
 * draws.
 *
 * @param mtu the most bytes in a packet
 * @param overheadMicros the time on the air of an empty packet; absent with {@code lora}
 * @param microsPerByte absent with {@code lora}
 * @param gapMicros the pause after each packet
 * @param dutyCycle the share of the time for which a node may transmit, where rules limit that
 */
public record Phy(
    String name,
    int mtu,
    @Nullable Double overheadMicros,
    @Nullable Double microsPerByte,
    @Nullable Lora lora,
    long gapMicros,
    double transmitMilliamps,
    double receiveMilliamps,
    double sleepMicroamps,
    double volts,
    @Nullable Double dutyCycle) {
  private static final double LARGEST_FIGURE = 1e9;

  /**
   * LoRa with its own header and a CRC, by the formula of Semtech's SX126x driver.
   *
   * @param codingRate from 5 for 4/5, which absence means too, to 8 for 4/8
   * @param headerBytes what a protocol puts before the bytes of each packet; absent for none
   */
  public record Lora(
      int spreadingFactor,
      double bandwidthKhz,
      int preambleSymbols,
      @Nullable Integer codingRate,
      @Nullable Integer headerBytes) {
    private static final int LIGHTEST_CODING = 5;

    /** From this length of a symbol on, each carries two bits less. */
    private static final double LOW_RATE_MICROS = 16_000;

    public Lora {
      requireWithin("spreadingFactor", spreadingFactor, 5, 12);
      requireWithin("bandwidthKhz", bandwidthKhz, 1, 2_000);
      requireWithin("preambleSymbols", preambleSymbols, 1, 65_535);
      requireWithin(
          "codingRate", requireNonNullElse(codingRate, LIGHTEST_CODING), LIGHTEST_CODING, 8);
      requireWithin("headerBytes", requireNonNullElse(headerBytes, 0), 0, 254);
    }

    double micros(long bytes) {
      double symbolMicros = (1 << spreadingFactor) * 1000 / bandwidthKhz;
      // SF5 and SF6 take two symbols more to synchronise, and fit a byte more into the first block.
      boolean shortSymbols = spreadingFactor < 7;
      int bitsPerSymbol =
          spreadingFactor - (!shortSymbols && symbolMicros >= LOW_RATE_MICROS ? 2 : 0);
      double bits =
          8.0 * (bytes + requireNonNullElse(headerBytes, 0))
              - 4 * spreadingFactor
              + (shortSymbols ? 36 : 44);
      double blocks = Math.max(0, Math.ceil(bits / (4 * bitsPerSymbol)));
      return (preambleSymbols
              + (shortSymbols ? 14.25 : 12.25)
              + requireNonNullElse(codingRate, LIGHTEST_CODING) * blocks)
          * symbolMicros;
    }
  }

  public Phy {
    if ((lora == null) == (overheadMicros == null && microsPerByte == null)
        || (overheadMicros == null) != (microsPerByte == null)) {
      throw new InputException(
          "the time on the air takes either overheadMicros and microsPerByte, or lora");
    }
    requireWithin("mtu", mtu, 1, PacketRules.MAX_MTU);
    requireWithin("overheadMicros", requireNonNullElse(overheadMicros, 0.0), 0, LARGEST_FIGURE);
    requireWithin("microsPerByte", requireNonNullElse(microsPerByte, 1.0), 0.001, LARGEST_FIGURE);
    requireWithin("gapMicros", (double) gapMicros, 0, LARGEST_FIGURE);
    requireWithin("transmitMilliamps", transmitMilliamps, 0, LARGEST_FIGURE);
    requireWithin("receiveMilliamps", receiveMilliamps, 0, LARGEST_FIGURE);
    requireWithin("sleepMicroamps", sleepMicroamps, 0, LARGEST_FIGURE);
    requireWithin("volts", volts, 0.1, 1_000);
    requireWithin("dutyCycle", requireNonNullElse(dutyCycle, 1.0), 0.000_001, 1);
  }

  private static void requireWithin(String key, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          key
              + " must be from "
              + Units.decimal(least)
              + " to "
              + Units.decimal(most)
              + ", not "
              + Units.decimal(value));
    }
  }

  /** How long a packet is on the air, to the nearest microsecond. */
  public long airMicros(long bytes) {
    return Math.round(
        lora != null
            ? lora.micros(bytes)
            : requireNonNull(overheadMicros) + requireNonNull(microsPerByte) * bytes);
  }

  /** What the radio spends in a run, of which it sleeps whatever it does not transmit or listen. */
  public double millijoules(long txMicros, long rxMicros, long totalMicros) {
    double sleepMicros = Math.max(0, (double) totalMicros - txMicros - rxMicros);
    return volts
        * (transmitMilliamps * txMicros
            + receiveMilliamps * rxMicros
            + sleepMicroamps / 1000 * sleepMicros)
        / 1e6;
  }
}
