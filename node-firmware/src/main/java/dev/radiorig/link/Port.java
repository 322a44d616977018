package dev.radiorig.link;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.radiorig.support.LabException;
import java.io.File;
import java.io.IOException;

/** An open serial port, 8N1 without flow control, whose failures are told in plain words. */
final class Port {
  private static final int READ_TIMEOUT_MILLIS = 100;

  private static final int EPERM = 1;
  private static final int ENOENT = 2;
  private static final int ENXIO = 6;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;
  private static final int ENODEV = 19;
  private static final int ENOTTY = 25;

  private final SerialPort port;

  private Port(SerialPort port) {
    this.port = port;
  }

  static Port open(String path, int baud) {
    File file = new File(path);
    if (File.separatorChar == '/' && (!file.exists() || file.isFile() || file.isDirectory())) {
      throw new LabException(explain(path, file.exists() ? ENOTTY : ENOENT));
    }
    SerialPort port;
    try {
      port = SerialLibrary.portAt(path);
    } catch (IOException | SerialPortInvalidPortException e) {
      throw new LabException(explain(path, ENOENT), e);
    }
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MILLIS, 0);
    if (!port.openPort(0)) {
      throw new LabException(explain(path, port.getLastErrorCode()));
    }
    return new Port(port);
  }

  static String explain(String path, int errno) {
    return "the serial port "
        + path
        + switch (errno) {
          case ENOENT, ENXIO, ENODEV -> " is not there; is it unplugged?";
          case EAGAIN, EBUSY -> " is busy: another program has it open";
          case EACCES, EPERM ->
              " is forbidden to this user; join its group, usually dialout, and log in again";
          case ENOTTY -> " is not a serial port";
          default -> " cannot be opened (error " + errno + ")";
        };
  }

  /** The number of bytes read: 0 after a short wait, and negative once the port is gone. */
  int read(byte[] buffer) {
    return port.readBytes(buffer, buffer.length);
  }

  /**
   * Writes what the port takes. One that is gone or full takes nothing, so this gives up rather
   * than spin.
   */
  synchronized void write(byte[] bytes) {
    int done = 0;
    int written = 1;
    while (done < bytes.length && written > 0) {
      written = port.writeBytes(bytes, bytes.length - done, done);
      done += written;
    }
  }

  void close() {
    port.closePort();
  }
}
