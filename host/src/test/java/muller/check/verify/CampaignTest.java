package muller.check.verify;

import static muller.cli.Cli.muller;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import muller.AlsoNewest;
import muller.Wide;
import muller.base.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fault injection on virtual boards. */
@Wide
class CampaignTest {
  @TempDir Path folder;

  private JsonNode detectsAll(int count, Object... options) throws IOException {
    Path json = folder.resolve("r.json");
    Stream<Object> command =
        Stream.of("upsets --virtual --seed 5 --count " + count, "--json", json);
    assertThat(muller(Stream.concat(command, Stream.of(options)).toArray()).expect(0).out())
        .contains("PASS (virtual board)", "not measured on silicon");
    JsonNode report = Json.read(json);
    assertThat(report.path("injected").asInt()).isEqualTo(count);
    assertThat(report.path("detected").asInt()).isEqualTo(count);
    assertThat(report.path("injections"))
        .hasSize(count)
        .allMatch(each -> each.path("mismatches").asInt() > 0 && each.path("suspects").asInt() > 0);
    return report;
  }

  @AlsoNewest
  @ParameterizedTest
  @CsvSource({
    "icestick, --style small --stages 2 --data-bits 7",
    "ulx3s-12f, --style paper --stages 1",
    "tangnano9k, --style fast"
  })
  void everyFamilyDetectsItsFlippedBits(String board, String design) throws IOException {
    detectsAll(2, "--code 1,3 --board", board, design);
  }

  @Test
  void aSeedChoosesTheSameBitsOfAUsersDecoderAgain() throws IOException {
    muller("generate --module dut --code 1,3 --style paper --stages 1 -o", folder).expect(0);
    Object[] options = {
      "--board icestick --code 1,3 --module dut --verilog", folder.resolve("rtl/dut.v")
    };
    assertThat(detectsAll(2, options).at("/injections/0"))
        .isEqualTo(detectsAll(1, options).at("/injections/0"));
  }

  @Test
  void moreBitsThanAreHarmfulAreRefused() {
    assertThat(muller("upsets --board icestick --virtual --code 1,3 --count 9999").expect(2).err())
        .contains("--count 9999 is more than");
  }
}
