package muller.api;

import static muller.cli.Cli.muller;
import static muller.cli.Cli.piping;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReedMullerTest {
  @Test
  void theGeneratorGivesWhatTheCommandWrites(@TempDir Path folder) {
    muller(
            "generate --code 2,4 --systematic --decoder chen --style small --target ice40 --stages"
                + " 2 --module ecc -o",
            folder)
        .expect(0);
    assertThat(
            ReedMuller.of(2, 4)
                .systematic()
                .generator()
                .decoder("chen")
                .style("small")
                .target("ice40")
                .stages(2)
                .module("ecc")
                .files())
        .hasSize(8)
        .allSatisfy((name, text) -> assertThat(folder.resolve(name)).content().isEqualTo(text));
  }

  @Test
  void aGuardedCodeAgreesWithTheCommands(@TempDir Path folder) {
    ReedMuller code = ReedMuller.eg64().guarded().dataBits(32);
    String options = "--code eg64 --data-bits 32 --guard";
    BigInteger stored = code.encode(BigInteger.TEN, 700);
    assertThat(piping("@2bc 0000000a", "encode --only codeword --output-format dec", options).out())
        .isEqualTo(stored + "\n");
    assertThat(code.decode(stored.flipBit(58), 700))
        .contains(new Decoded(stored, BigInteger.TEN, 1));
    assertThat(code.decode(stored, 701)).isEmpty();
    assertThatThrownBy(() -> code.encode(BigInteger.TEN)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> ReedMuller.forDataBits(5).guarded())
        .hasMessageStartingWith("guarded() is for");

    muller("generate --depth 1024", options, "-o", folder).expect(0);
    assertThat(code.generator().depth(1024).files())
        .allSatisfy((name, text) -> assertThat(folder.resolve(name)).content().isEqualTo(text));
  }

  @Test
  void aWordBeyondReachDecodesToNothing() {
    assertThat(ReedMuller.of(2, 5).decode(BigInteger.valueOf(0xf))).isEmpty();
  }

  @Test
  void badArgumentsAreIllegalArguments() {
    ReedMuller code = ReedMuller.of(2, 5);
    List<Runnable> calls =
        List.of(
            () -> ReedMuller.of(3, 5),
            () -> code.encode(BigInteger.valueOf(1 << 16)),
            () -> code.decode(BigInteger.valueOf(-1)),
            () -> code.decode(BigInteger.ONE, -1),
            () -> code.generator().depth(0),
            () -> code.generator().style("quick"),
            () -> code.generator().module("a b"),
            () -> code.generator().stages(99).files());
    calls.forEach(
        call -> assertThatThrownBy(call::run).isInstanceOf(IllegalArgumentException.class));
  }

  @Test
  void errorsSpeakOfTheApisOwnArguments() {
    assertThatThrownBy(() -> ReedMuller.of(3, 5))
        .hasMessageEndingWith("works is ReedMuller.of(2, 5).");
    assertThatThrownBy(() -> ReedMuller.of(2, 5).generator().stages(99).files())
        .hasMessageStartingWith("stages(99) adds");
    assertThatThrownBy(() -> ReedMuller.of(2, 5).generator().module("a b"))
        .hasMessageStartingWith("module(\"a b\") is not");
  }
}
