package dev.radiorig.network.format;

import static dev.radiorig.options.RunOptions.LARGEST_COMPONENT;
import static dev.radiorig.options.RunOptions.MIN_PDR;
import static dev.radiorig.options.RunOptions.MIN_RSSI;
import static dev.radiorig.options.RunOptions.ONE_WAY;
import static dev.radiorig.options.RunOptions.RANGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.radiorig.medium.radio.Graph;
import dev.radiorig.network.MeasuredPairs;
import dev.radiorig.network.Point;
import dev.radiorig.network.RadioFacts;
import dev.radiorig.network.Topology;
import dev.radiorig.options.RunDescription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RadioOfFileTest {
  @TempDir Path folder;

  private Topology read(String content, RunDescription options) throws IOException {
    return Topologies.load(
        options.withTopology(Files.writeString(folder.resolve("file"), content).toString()),
        notice -> {});
  }

  private static List<String> measured(Topology topology) {
    MeasuredPairs pairs = topology.radio().measured();
    Graph graph = topology.graph();
    return IntStream.range(0, pairs.size())
        .mapToObj(
            pair ->
                graph.name(pairs.from(pair))
                    + ">"
                    + graph.name(pairs.to(pair))
                    + " "
                    + pairs.deliveryRatio(pair)
                    + " "
                    + pairs.strengthDbm(pair))
        .toList();
  }

  @Test
  void eachDirectionKeepsItsMeansEvenIfItIsTooWeakForALink() throws IOException {
    Topology topology =
        read(
            "src,dst,rssi,pdr\n"
                + "a,b,-60,100\n"
                + "a,b,-70,50\n"
                + "b,a,-62,80\n"
                + "b,c,,0\n"
                + "c,b,-93,25\n"
                + "c,c,-1,100\n",
            RunDescription.EMPTY.with(MIN_PDR, 0.5));

    assertThat(topology.graph().edgeCount()).isEqualTo(1);
    assertThat(measured(topology))
        .containsExactly("a>b 0.75 -65.0", "b>a 0.8 -62.0", "b>c 0.0 NaN", "c>b 0.25 -93.0");
    assertThat(topology.radio().minPdr()).isEqualTo(0.5);
    assertThat(topology.radio().minRssiDbm()).isNaN();
  }

  @Test
  void theLargestComponentKeepsItsOwnPairsUnderTheirNewNumbers() throws IOException {
    Topology topology =
        read(
            "far a -99\na b -50\nb c -60\nc a -95\n",
            RunDescription.EMPTY
                .with(MIN_RSSI, -90.0)
                .with(ONE_WAY, "keep")
                .with(LARGEST_COMPONENT, true));

    assertThat(measured(topology))
        .containsExactly("a>b NaN -50.0", "b>c NaN -60.0", "c>a NaN -95.0");
    assertThat(topology.radio().measured().indexOf(2, 0)).isEqualTo(2);
    assertThat(topology.radio().measured().indexOf(0, 2)).isEqualTo(-1);
    assertThat(topology.radio().minRssiDbm()).isEqualTo(-90);
  }

  @Test
  void namedMeasurementsAreKeptWithoutAThresholdUnlessTheyMakeNoSense() throws IOException {
    assertThat(measured(read("tx,rx,prr,rssi\na,b,0.5,-70\n", RunDescription.EMPTY)))
        .containsExactly("a>b 0.5 -70.0");
    assertThat(read("tx,rx,prr,rssi\na,b,good,200\n", RunDescription.EMPTY).radio().isEmpty())
        .isTrue();
    assertThat(read("tx,rx,weight\na,b,0.5\n", RunDescription.EMPTY).radio().isEmpty()).isTrue();
  }

  @Test
  void aMeshMapsQualitiesAreRatios() throws IOException {
    String map =
        """
        {"links": [{"source": "a", "target": "b", "source_tq": 0.9, "target_tq": 0.7},
                   {"source": "b", "target": "c", "tq": 4},
                   {"source": "a", "target": "c", "tq": 1, "vpn": true}]}
        """;
    assertThat(measured(read(map, RunDescription.EMPTY)))
        .containsExactly("a>b 0.9 NaN", "b>a 0.7 NaN", "b>c 0.25 NaN", "c>b 0.25 NaN");
  }

  @Test
  void coojasMediaAreKept() throws IOException {
    String simulation =
        "<simconf><simulation><radiomedium>%s</radiomedium><mote><x>0</x><y>0</y></mote></simulation></simconf>";
    String disk =
        simulation.formatted(
            """
            UDGM<transmitting_range>5</transmitting_range><interference_range>8</interference_range>
            <success_ratio_tx>0.9</success_ratio_tx><success_ratio_rx>0.6</success_ratio_rx>
            """);
    String directed =
        simulation.formatted(
            "<edge><source>1</source><dest><radio>2</radio><ratio>0.4</ratio><signal>-80</signal></dest></edge>");

    assertThat(read(disk, RunDescription.EMPTY.with(LARGEST_COMPONENT, true)).radio())
        .isEqualTo(
            new RadioFacts(
                MeasuredPairs.NONE,
                Double.NaN,
                Double.NaN,
                new RadioFacts.UnitDisk(5, 8, 0.9, 0.6)));
    assertThat(read(disk, RunDescription.EMPTY.with(RANGE, 6.0)).radio().unitDisk())
        .isEqualTo(new RadioFacts.UnitDisk(6, 8, 0.9, 0.6));
    assertThat(measured(read(directed, RunDescription.EMPTY))).containsExactly("1>2 0.4 -80.0");
  }

  @Test
  void coojasOldRatioIsTheSendersAndAMissingInterferenceRangeIs100() throws IOException {
    String old =
        "<simconf><simulation><radiomedium>UDGM<transmitting_range>5</transmitting_range><success_ratio>0.7</success_ratio></radiomedium><mote><x>0</x><y>0</y></mote></simulation></simconf>";
    assertThat(read(old, RunDescription.EMPTY).radio().unitDisk())
        .isEqualTo(new RadioFacts.UnitDisk(5, 100, 0.7, 1));
  }

  @Test
  void positionsOnTheGlobeDoNotDependOnTheOrderOfRows() throws IOException {
    List<String> rows =
        new ArrayList<>(List.of("a,0.3,7.1", "b,61.7,10.9", "c,-35.2,149.1", "d,61.8,11.3"));
    Set<Point> first =
        Set.of(
            read("id,lat,lon\n" + String.join("\n", rows), RunDescription.EMPTY.with(RANGE, 1.0))
                .positions());
    for (int turn = 0; turn < 3; turn++) {
      Collections.rotate(rows, 1);
      assertThat(
              read("id,lat,lon\n" + String.join("\n", rows), RunDescription.EMPTY.with(RANGE, 1.0))
                  .positions())
          .containsExactlyInAnyOrderElementsOf(first);
    }
  }

  @Test
  void aRangeOnTheGlobeIsMeasuredAlongTheSurface() throws IOException {
    String quarterOfTheEquator = "id,lat,lon\na,0,-45\nb,0,45\n";
    assertThat(
            read(quarterOfTheEquator, RunDescription.EMPTY.with(RANGE, 10_015_000.0))
                .graph()
                .edgeCount())
        .isZero();
    assertThat(
            read(quarterOfTheEquator, RunDescription.EMPTY.with(RANGE, 10_019_000.0))
                .graph()
                .edgeCount())
        .isOne();
  }

  @Test
  void degreesBecomeMetresOnTheEllipsoid() throws IOException {
    Point[] places =
        read(
                "id,lat,lon\na,60,10\nb,60,10.002\nc,60.001,10\n",
                RunDescription.EMPTY.with(RANGE, 1.0))
            .positions();
    assertThat(places[0].distanceTo(places[1])).isCloseTo(111.600, within(0.001));
    assertThat(places[0].distanceTo(places[2])).isCloseTo(111.412, within(0.001));
  }

  @Test
  void aThresholdIsCheckedWhenItIsGiven() {
    assertThatThrownBy(() -> RunDescription.EMPTY.with(MIN_RSSI, 90.0))
        .hasMessageContaining("below 0");
    assertThatThrownBy(
            () -> Topologies.load(RunDescription.on("path:3").with(MIN_RSSI, -90.0), notice -> {}))
        .hasMessageContaining("is a generator");
  }
}
