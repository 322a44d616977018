package dev.radiorig.output.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.radiorig.json.Json;
import dev.radiorig.medium.radio.Graph;
import dev.radiorig.medium.rounds.Event;
import dev.radiorig.output.folder.RecordedRun;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A trace as pcapng: a packet for each transmission, timed like the VCD. Packets are exported PDUs
 * of JSON, which Wireshark dissects without a plug-in.
 */
public final class PcapngWriter {
  private static final int SECTION_HEADER = 0x0A0D0D0A;
  private static final int INTERFACE_DESCRIPTION = 1;
  private static final int ENHANCED_PACKET = 6;
  private static final int BYTE_ORDER_MAGIC = 0x1A2B3C4D;
  private static final short LINKTYPE_WIRESHARK_UPPER_PDU = 252;
  private static final short DISSECTOR_NAME = 12;
  private static final byte[] PDU_HEADER =
      ByteBuffer.allocate(12)
          .putShort(DISSECTOR_NAME)
          .putShort((short) 4)
          .put("json".getBytes(US_ASCII))
          .putInt(0)
          .array();

  private record Packet(
      long round,
      String sender,
      String kind,
      @Nullable Long bytes,
      List<String> heardBy,
      List<String> collidedAt) {}

  private PcapngWriter() {}

  public static void write(RecordedRun run, List<Integer> senders, OutputStream out)
      throws IOException {
    block(
        out,
        SECTION_HEADER,
        ByteBuffer.allocate(16)
            .putInt(BYTE_ORDER_MAGIC)
            .putShort((short) 1)
            .putShort((short) 0)
            .putLong(-1)
            .array());
    block(
        out,
        INTERFACE_DESCRIPTION,
        ByteBuffer.allocate(8).putShort(LINKTYPE_WIRESHARK_UPPER_PDU).array());
    Set<Integer> chosen = Set.copyOf(senders);
    long period = VcdWriter.roundMicros(run.result());
    run.forEachRound(
        round -> {
          for (Packet packet : packets(round, run.graph(), chosen)) {
            byte[] json = Json.bytes(packet);
            int length = PDU_HEADER.length + json.length;
            block(
                out,
                ENHANCED_PACKET,
                ByteBuffer.allocate(20 + (length + 3) / 4 * 4)
                    .putInt(0)
                    .putLong(round.round() * period)
                    .putInt(length)
                    .putInt(length)
                    .put(PDU_HEADER)
                    .put(json)
                    .array());
          }
        });
  }

  private static Collection<Packet> packets(Event.Round round, Graph graph, Set<Integer> chosen) {
    Set<Integer> collided = Arrays.stream(round.collisions()).boxed().collect(Collectors.toSet());
    Map<Integer, Packet> packets = new LinkedHashMap<>();
    for (int i = 0; i < round.transmitters().length; i++) {
      int sender = round.transmitters()[i];
      List<String> collidedAt =
          IntStream.range(0, graph.degree(sender))
              .map(j -> graph.neighbour(sender, j))
              .filter(collided::contains)
              .mapToObj(graph::name)
              .toList();
      if (chosen.contains(sender)) {
        packets.put(
            sender,
            new Packet(
                round.round(),
                graph.name(sender),
                round.kinds()[i],
                round.bytes() == null ? null : round.bytes()[i],
                new ArrayList<>(),
                collidedAt));
      }
    }
    for (int i = 0; i < round.listeners().length; i++) {
      Packet packet = packets.get(round.senders()[i]);
      if (packet != null) {
        packet.heardBy().add(graph.name(round.listeners()[i]));
      }
    }
    return packets.values();
  }

  private static void block(OutputStream out, int type, byte[] body) throws IOException {
    int length = body.length + 3 * Integer.BYTES;
    out.write(
        ByteBuffer.allocate(length).putInt(type).putInt(length).put(body).putInt(length).array());
  }
}
