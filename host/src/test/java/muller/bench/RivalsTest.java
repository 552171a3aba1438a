package muller.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import muller.circuit.Circuit;
import muller.code.Algorithm;
import muller.code.Code;
import muller.core.Cores;
import muller.core.Design;
import muller.core.Icarus;
import muller.core.Style;
import muller.core.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RivalsTest {
  @Test
  void theRivalsCorrectWhatTheirCodesCan(@TempDir Path folder) {
    Icarus.assertPasses(
        folder, Icarus.arguments("-s rivals_tb", Path.of("src/test/resources/muller/bench")));
  }

  @Test
  void theMeterCountsWhatTheGeneratorBuilt() {
    Design design = new Design(new Code(2, 4), Algorithm.IMPROVED, Style.FAST, 0, false);
    Circuit circuit = Cores.decoder(design, "core").keeping("codeword_o");
    for (Target target : Target.values()) {
      Meter.Netlist netlist =
          new Meter(Subject.of("", design, target, "codeword_o")).fastest(Meter.Chip.HX8K);
      assertThat(List.of(netlist.luts(), netlist.levels()))
          .containsExactly(circuit.nodes().size(), circuit.depth());
    }
  }
}
