package dev.radiorig.network.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.radiorig.input.InputFile;
import dev.radiorig.medium.packets.Phy;
import dev.radiorig.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhysTest {
  @TempDir Path folder;

  private static Phy phy(String nameOrFile) {
    return Phys.named(nameOrFile, name -> InputFile.ours(Path.of(name)));
  }

  private String file(String yaml) throws IOException {
    return Files.writeString(folder.resolve("mine.yaml"), yaml.replace(";", "\n")).toString();
  }

  /** The times of Contiki-NG's TSCH, of NimBLE, and of the tests of lora-rs. */
  @ParameterizedTest
  @CsvSource({
    "802.15.4, 125, 4256",
    "ble-1m, 31, 328",
    "ble-1m, 255, 2120",
    "ble-coded, 31, 2704",
    "ble-coded, 255, 17040",
    "lora-sf7, 38, 82176",
    "lora-sf9, 38, 267264",
    "lora-sf11, 38, 1069056",
    "lora-sf12, 38, 1974272"
  })
  void aPacketIsOnTheAirAsLongAsOthersHaveFound(String name, int bytes, long micros) {
    assertThat(phy(name).airMicros(bytes)).isEqualTo(micros);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          spreadingFactor: 11, preambleSymbols: 16, codingRate: 4/8 | 1249280
          spreadingFactor: 11, preambleSymbols: 16, codingRate: 8   | 1249280
          spreadingFactor: 5, preambleSymbols: 12, codingRate: 4/5  | 20800
          spreadingFactor: 6, preambleSymbols: 12                   | 36480
          """)
  void loraHasCodingRatesAndTheShortSymbolsOfTheSx126x(String lora, long micros)
      throws IOException {
    assertThat(phy(file("like: lora-sf7;lora: {" + lora + "}")).airMicros(24)).isEqualTo(micros);
  }

  @Test
  void meshtasticIsLongfastWithAHeader() {
    assertThat(phy("meshtastic").airMicros(24))
        .isEqualTo(phy("longfast").airMicros(40))
        .isEqualTo(559_104);
    assertThat(phy("meshtastic")).returns(233, Phy::mtu).returns(0.1, Phy::dutyCycle);
    assertThat(phy("longfast")).returns(255, Phy::mtu).returns(0.1, Phy::dutyCycle);
  }

  @Test
  void theCurrentsAreThoseOfTheModeInUse() {
    assertThat(phy("ble-1m").receiveMilliamps()).isEqualTo(4.6);
    assertThat(phy("ble-2m").receiveMilliamps()).isEqualTo(5.2);
    assertThat(phy("nrf24").sleepMicroamps()).isEqualTo(26);
  }

  @Test
  void aFileGivesAllFiguresOrOnlyThoseThatDiffer() throws IOException {
    assertThat(
            phy(
                file(
                    "mtu: 20;overheadMicros: 10;microsPerByte: 2.5;gapMicros: 5;transmitMilliamps:"
                        + " 10;receiveMilliamps: 5;sleepMicroamps: 1000;volts: 2")))
        .returns(20L, mine -> mine.airMicros(4))
        .returns(
            2 * (10 + 2 * 5 + 3 * 1.0), mine -> mine.millijoules(1_000_000, 2_000_000, 6_000_000));
    assertThat(phy(file("like: lora-sf7;transmitMilliamps: 120")))
        .returns(82_176L, mine -> mine.airMicros(38))
        .returns(120.0, Phy::transmitMilliamps)
        .returns("mine.yaml", Phy::name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mtu: 20 | it lacks 'gapMicros'",
        "like: nrf25 | did you mean 'nrf24'",
        "like: nrf24;mtu: 0 | mtu must be from 1",
        "like: nrf24;volts: -3 | volts must be from",
        "like: nrf24;receiveMiliamps: 3 | did you mean 'receiveMilliamps'",
        "like: lora-sf7;microsPerByte: 3 | either overheadMicros and microsPerByte, or lora",
        "like: lora-sf7;lora: {spreadingFactor: 13, bandwidthKhz: 125, preambleSymbols: 8} |"
            + " spreadingFactor must be from 5 to 12",
        "like: lora-sf7;lora: {codingRate: 4/9} | codingRate must be from 5 to 8",
        "like: nrf24;lora: {codingRate: 5} | it lacks 'spreadingFactor'",
        "format: 2 | has format 2"
      })
  void aBadFileIsRefusedWithItsNameAndTheCause(String yaml, String cause) throws IOException {
    String file = file(yaml);
    assertThatThrownBy(() -> phy(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine.yaml", cause);
  }
}
