package dev.radiorig.firmware;

import dev.radiorig.console.BrokerOptions;
import dev.radiorig.console.Commands;
import dev.radiorig.console.VerboseOption;
import dev.radiorig.device.Device;
import dev.radiorig.device.DeviceLog;
import dev.radiorig.device.WarmUp;
import dev.radiorig.gpio.Board;
import dev.radiorig.gpio.Pi4jPins;
import dev.radiorig.gpio.Pin;
import dev.radiorig.gpio.Pins;
import dev.radiorig.link.SerialLink;
import dev.radiorig.plugin.Plugins;
import dev.radiorig.relay.BoardRelay;
import dev.radiorig.store.FileStore;
import dev.radiorig.store.Store;
import dev.radiorig.support.Clock;
import dev.radiorig.support.ExitStatus;
import dev.radiorig.support.InputException;
import dev.radiorig.support.LabException;
import dev.radiorig.support.Text;
import dev.radiorig.support.Threads;
import dev.radiorig.wire.BrokerAccess;
import dev.radiorig.wire.Reply;
import dev.radiorig.wire.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code java -jar node-firmware.jar}. */
@Command(
    name = "node-firmware",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    sortOptions = false,
    description =
        "A Radiorig device. It takes a label, runs rounds and reports what it holds, run after"
            + " run. With --relay it puts boards on its serial ports onto the broker instead.",
    footer =
        "%nWithout --broker it uses the broker set over the serial line, then the one in --config,"
            + " and then, unless it has --serial, the one on this machine.")
public final class FirmwareMain implements Callable<Integer> {
  private enum Gpio {
    AUTO,
    ON,
    OFF
  }

  @Spec private CommandLine.Model.CommandSpec spec;

  @Option(
      names = "--device-id",
      paramLabel = "ID",
      description =
          "Letters, digits, - and _. Default: from the board's serial number or the host name.")
  private @Nullable String deviceId;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Where the label is kept across restarts. Required, except for a relay.")
  private @Nullable Path stateDir;

  @Mixin private BrokerOptions broker;

  @Option(
      names = "--serial",
      paramLabel = "PATH",
      description = "Also serve the rig on this serial port.")
  private @Nullable String serial;

  @Mixin private RelayOptions relay;

  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The serial port's speed. Default: ${DEFAULT-VALUE}.")
  private int baud = SerialLink.DEFAULT_BAUD;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Host N virtual devices over one connection, as ID.0, ID.1 and so on.")
  private int slots = 1;

  @Option(
      names = "--gpio",
      paramLabel = "auto|on|off",
      description = "With on, missing GPIO is an error. Default: auto.")
  private Gpio gpio = Gpio.AUTO;

  @Option(
      names = "--pins",
      paramLabel = "WIRING",
      description =
          "BCM numbers, or off. Default: tx=17,rx=27,done=22,pulse=23,button=24. Implies --gpio"
              + " on.")
  private String pins = "";

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "A jar with algorithms, or a folder of them. Repeatable.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Further options, as 'option = value' lines.")
  private @Nullable Path config;

  @Mixin VerboseOption verbose;

  @Option(
      names = "--exit-with-stdin",
      hidden = true,
      description = "End when standard input does, so as not to outlive a parent.")
  private boolean exitWithStdin;

  public static void main(String[] args) {
    System.exit(Commands.configure(new CommandLine(new FirmwareMain())).execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    boolean brokerOnCommandLine = broker.uri != null;
    if (config != null) {
      applyConfig(config);
    }
    if (exitWithStdin) {
      Threads.start("stdin", FirmwareMain::exitAtEndOfInput);
    }
    Commands.serveUntilShutdown(
        relay.ports.isEmpty() ? startDevice(brokerOnCommandLine)::stop : startRelay()::close);
    return ExitStatus.PASS;
  }

  private BoardRelay startRelay() {
    for (String option : List.of("--device-id", "--slots", "--gpio", "--pins")) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new InputException(option + " is for a device, and a relay is none");
      }
    }
    if (serial != null) {
      throw new InputException(
          "--serial is a device's line to the rig, and a relay is no device; give one of --serial"
              + " and --relay");
    }
    if (relay.ports.stream().anyMatch(String::isBlank)) {
      throw new InputException("--relay needs a serial port or a pattern");
    }
    String uri = broker.uri == null ? "localhost" : broker.uri;
    BoardRelay started =
        new BoardRelay(
            relay.ports, baud, relay.accessById(broker, uri), Clock.SYSTEM, System.err::println);
    started.open();
    JitSettings.useQuickCompilerOnly();
    return started;
  }

  private Firmware startDevice(boolean brokerOnCommandLine) {
    if (relay.passwordDir != null) {
      throw new InputException("--password-dir is for --relay; a device takes --password-file");
    }
    if (stateDir == null) {
      throw new InputException("--state-dir DIR is required: the device keeps its label there");
    }
    if (slots < 1 || slots > Reply.Info.MAX_SLOTS) {
      throw new InputException("--slots takes 1 to " + Text.number(Reply.Info.MAX_SLOTS));
    }

    // A host of many devices does work enough to repay the optimising compiler.
    if (slots == 1) {
      JitSettings.useQuickCompilerOnly();
    }
    String id = Topics.requireId(deviceId == null ? Board.defaultId(Path.of("/")) : deviceId);
    DeviceLog log = new DeviceLog(line -> System.err.println(id + ": " + line));
    Store store = FileStore.open(stateDir);
    Pins board = openPins(log);
    Plugins loaded = Plugins.load(plugins);
    loaded.problems().forEach(log);
    Device device = new Device(id, slots, loaded.algorithms(), store, board, log);
    if (Reply.Info.CORRUPT.equals(device.info().stored())) {
      log.accept("the stored label is corrupt and will not be run; flash the device again");
    }

    Firmware firmware = new Firmware(device, store, board, log);
    (brokerOnCommandLine ? Optional.<BrokerAccess>empty() : firmware.storedBroker())
        .or(() -> configuredBroker(id))
        .ifPresent(firmware::useBroker);
    if (serial != null) {
      firmware.useSerial(serial, baud);
    }

    WarmUp.inBackground();
    return firmware;
  }

  private void applyConfig(Path file) {
    String[] arguments = spec.commandLine().getParseResult().originalArgs().toArray(String[]::new);
    try {
      spec.commandLine().setDefaultValueProvider(new ConfigFile(file, spec)).parseArgs(arguments);
    } catch (CommandLine.ParameterException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  private Optional<BrokerAccess> configuredBroker(String id) {
    return Optional.ofNullable(broker.uri == null && serial == null ? "localhost" : broker.uri)
        .map(uri -> broker.access(uri, id));
  }

  private Pins openPins(Consumer<String> log) {
    Map<Pin, Integer> wiring = Pin.wiring(pins);
    try {
      return gpio == Gpio.OFF ? Pins.NONE : Pi4jPins.open(wiring, log);
    } catch (LabException e) {
      if (gpio == Gpio.ON || !pins.isEmpty()) {
        throw new LabException("GPIO was asked for, but " + e.getMessage(), e);
      }
      log.accept("no GPIO: " + e.getMessage());
      return Pins.NONE;
    }
  }

  private static void exitAtEndOfInput() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken pipe means the same as its end.
    }
    System.exit(ExitStatus.PASS);
  }
}
