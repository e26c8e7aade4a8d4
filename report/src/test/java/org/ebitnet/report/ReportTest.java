package org.ebitnet.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ebitnet.emulator.RunResult.FidelityShare;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.FluidBound.Corner;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path dir;

  @Test
  void aFolderThatWasMovedGivesTheSameReport() throws IOException {
    String first = Files.readString(Report.write(Samples.maps(dir.resolve("here"))));
    Path moved = Files.move(dir.resolve("here"), dir.resolve("there"));
    assertThat(Files.readString(Report.write(moved)).equals(first)).isTrue();
    assertThat(first.contains("Apache ECharts\nCopyright")).as("the library's notice").isTrue();
  }

  @Test
  void aSweepOfRepeatsAloneGetsATable() throws IOException {
    String page = Files.readString(Report.write(Samples.sweep(dir, "sweep: {repeats: 3}")));
    assertThat(page.contains("Every point")).isTrue();
  }

  @Test
  void refusesAFolderWithNothingToDraw() {
    assertThatThrownBy(() -> Report.write(dir))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("holds no run or sweep");
  }

  @Test
  void envelopesFollowTheNearestAndFarthestRegion() {
    List<Corner> square = List.of(new Corner(0, 2), new Corner(2, 2), new Corner(2, 0));
    List<Corner> triangle = List.of(new Corner(0, 3), new Corner(3, 0));
    assertThat(text(RegionEnvelope.inner(List.of(square, triangle)))).isEqualTo("0,2 1,2 2,1 2,0");
    assertThat(text(RegionEnvelope.outer(List.of(square, triangle))))
        .isEqualTo("0,3 1,2 2,2 2,1 3,0");
    assertThat(RegionEnvelope.inner(List.of(square, List.of()))).isEmpty();
    assertThat(RegionEnvelope.outer(List.of(square, List.of()))).isEqualTo(square);
  }

  @Test
  void aGridWithoutPositionsIsDrawnWithEvenLinks() {
    Network grid =
        ScenarioDocument.read(Reference.file("networks/grid.yaml"), List.of("maxweight-li"))
            .resolve()
            .network();
    double[][] at = NodeLayout.of(grid);
    for (Link link : grid.links()) {
      double[] from = at[link.first()];
      double[] to = at[link.second()];
      assertThat(Math.hypot(from[0] - to[0], from[1] - to[1])).isCloseTo(1.2, within(0.2));
    }
  }

  @Test
  void narrowFidelityBinsAreJoinedWithTheirSharesKept() {
    List<FidelityShare> bins =
        List.of(
            new FidelityShare(0.6, 0.601, 0.25),
            new FidelityShare(0.609, 0.61, 0.25),
            new FidelityShare(0.999, 1, 0.5));
    assertThat(FidelityFigure.merged(bins))
        .containsExactly(List.of(0.6, 0.61, 50.0), List.of(0.99, 1.0, 50.0));
  }

  @Test
  void unitsFitTheirValues() {
    assertThat(Unit.number(2.5e-10)).isEqualTo("2.5e-10");
    assertThat(Unit.number(0.00125)).isEqualTo("0.00125");
    assertThat(Unit.quantity(1e6, "Hz")).isEqualTo("1000 kHz");
    assertThat(Unit.quantity(2.5e7, "Hz")).isEqualTo("25 MHz");
    assertThat(Unit.quantity(1e-6, "s")).isEqualTo("1 µs");
    assertThat(Unit.quantity(0.2, "s")).isEqualTo("200 ms");
    assertThat(Unit.quantity(4e6, "m")).isEqualTo("4000 km");
  }

  private static String text(List<Corner> edge) {
    return String.join(
        " ", edge.stream().map(at -> Unit.number(at.xHz()) + "," + Unit.number(at.yHz())).toList());
  }
}
