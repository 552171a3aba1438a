package muller.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import muller.AlsoNewest;
import muller.core.Icarus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case adds a signal z to an output. It is 0 wherever it is defined, and Icarus judges it. */
@AlsoNewest
class UndefinedBitsTest {
  private static final String BENCH =
      """
      module bench;
        reg [7:0] word;
        integer i;
        dut u (.received_i(word));
        initial for (i = 0; i < 256; i = i + 1) begin
          word = i;
          #1 if (^u.corrected_o === 1'bx) $display("undefined at 0x%h", word);
        end
      endmodule
      """;

  @TempDir Path folder;

  private EditedCore withZ(String code, String logic) throws IOException {
    EditedCore core = EditedCore.generate(folder, code, "");
    Files.writeString(core.rtl().resolve("three.hex"), "0\n0\n0\n");
    return core.replace(
        "dut",
        "assign corrected_o = ",
        "wire [7:0] r = received_i[7:0];\n" + logic + "\nassign corrected_o = z ^ ");
  }

  private String simulation(EditedCore core) throws IOException {
    Files.writeString(core.rtl().resolve("bench.v"), BENCH);
    return Icarus.simulate(core.rtl(), Icarus.arguments("-s bench", core.rtl())).require("vvp");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reg m[0:3]; initial $readmemh(\"three.hex\", m); wire z = m[r[1:0]];",
        "reg m[0:2]; initial $readmemh(\"three.hex\", m); wire z = m[r[1:0]];",
        "reg m[1:3]; initial $readmemh(\"three.hex\", m); wire z = m[r[1:0]];",
        "reg m[0:1]; initial begin m[0] = 0; m[1] = 0; end wire z = m[r[3:0]];",
        "reg [1:0] m[0:1]; initial begin m[0] = 0; m[1] = 2'bx0; end wire z = m[r[0]][r[1]];",
        "reg m[0:1]; wire z = m[r[0]] & r[5];",
        "reg m[0:1]; initial begin m[0] = 0; m[1] = 0; end wire z = m[r[4] & 1'bx];",
        "wire m[0:1]; assign m[0] = 0; assign m[1] = 0; wire z = m[r[3:0]];",
        "wire m[0:1]; assign m[0] = 0; assign m[1] = 0; wire z = m[r[7] ? {r[2], r[0]} : 0];",
        "wire [3:0] m[0:1][0:1]; assign {m[0][0], m[0][1], m[1][0], m[1][1]} = 0;"
            + " wire z = m[r[1:0]][0][2];",
        "wire [2:0] v = 0; wire z = v[r[1:0]];",
        "wire [4:1] v = 0; wire z = v[r[1:0]];",
        "wire [3:0] v = 0; wire z = |v[r[1:0]+:2];",
        "localparam [3:0] V = 4'b0x00; wire z = V[r[1:0]];",
        "wire [3:0] v = 4'bx000 >> r[1:0]; wire z = v[0];",
        "wire [3:0] v = 4'b0000 << {r[6] & 1'bx}; wire z = v[0];",
        "wire z = r == 8'h5a ? 1'bz : 1'b0;",
        "reg z; always @* case (r[1:0]) 0, 1, 2: z = 0; default: z = 1'bx; endcase",
        "wire [3:0] q = 4'd0 / r[3:0]; wire z = q[3] & !q[3];",
        "wire [3:0] q = 4'd0 % r[3:0]; wire z = q[0];",
        "wire [1:0] s = {r[1] & 1'bx, 1'b0} + 2'd0; wire z = s[0];",
        "wire [1:0] s = -{r[1] & 1'bx, 1'b0}; wire z = s[0];",
        "wire z = {1'b1, r[1] & 1'bx} < 2'd1;",
        "wire u = r[2] | 1'bx; wire z = u != u;",
        "wire u = r[2] & 1'bx; wire z = u ? r[0] : 1'b0;"
      })
  void theFirstInputThatIcarusCallsUndefinedIsNamed(String logic) throws IOException {
    EditedCore core = withZ("--code 1,3", logic);
    String first =
        simulation(core)
            .lines()
            .filter(line -> line.startsWith("undefined"))
            .findFirst()
            .orElseThrow();
    assertThat(core.prove("").expect(1).err())
        .contains("not proved: corrected_o", first.replace(" at ", " for the input "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reg m[1:3]; initial $readmemh(\"three.hex\", m); wire z = |r[1:0] & m[r[1:0]];",
        "reg [1:0] m[0:1]; initial begin m[0] = 1; m[1] = 2; end"
            + " wire z = m[r[0]] != {r[0], !r[0]} || m[r[1]] != {r[1], !r[1]};",
        "wire [1:0] m[0:1][0:1]; assign {m[0][0], m[0][1], m[1][0], m[1][1]} = 8'b00011011;"
            + " wire z = m[r[1]][r[0]] != r[1:0];",
        "reg [1:0] m[0:1]; integer i; always @* for (i = 0; i < 2; i = i + 1) m[i] = r[2*i+:2];"
            + " wire z = {r[7], m[r[4]][1:0]} != {r[7], r[2*r[4]+:2]};",
        "wire [2:0] v = 3'b010; wire z = (&r[1:0] ? 1'b0 : v[r[1:0]]) ^ (r[1:0] == 1);",
        "wire [7:0] q = r / (r | 8'd1); wire z = q > 1;",
        "wire u = r[2] & 1'bx; wire z = r[2] ? 1'b0 : u ? r[0] : 1'b0;"
      })
  void anXThatNoInputReachesIsNoObstacle(String logic) throws IOException {
    EditedCore core = withZ("--code 1,3", logic);
    assertThat(simulation(core)).doesNotContain("undefined");
    assertThat(core.prove("").expect(0).out()).startsWith("PROVED");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "wire z; # no driver",
        "wire u; wire z = u != u; # no driver",
        "wire z = 0; assign z = r[0] & r[1]; # conflicting drivers",
        "wire z = 0; assign z = 1; # conflicting drivers",
        "wire m[0:1]; assign {m[0], m[1]} = 0; `include \"read.vh\" # the array m"
      })
  void whatCannotBeFollowedIsRefused(String logic, String complaint) throws IOException {
    EditedCore core = withZ("--code 1,3", logic);
    Files.writeString(core.rtl().resolve("read.vh"), "wire z = m[r];\n");
    assertThat(core.prove("").expect(2).err()).contains(complaint);
  }

  @Test
  void aBlackBoxIsRefused() throws IOException {
    EditedCore core =
        withZ("--code 1,3", "wire z; box u_box (.o(z));")
            .replace(
                "dut", "endmodule", "endmodule\n(* blackbox *) module box(output o); endmodule");
    assertThat(core.prove("").expect(2).err()).contains("a box cell");
  }

  @Test
  void aMemoryThatIsWrittenIsNotTakenForItsInitialContents() throws IOException {
    EditedCore core =
        EditedCore.generate(folder, "--code 1,3", "--stages 1")
            .replace(
                "dut",
                "assign corrected_o = ",
                "reg m[0:1]; initial begin m[0] = 0; m[1] = 0; end"
                    + " always @(posedge clk_i) m[received_i[0]] <= 1;"
                    + " assign corrected_o = m[valid_o] ^ ");
    assertThat(core.prove("").expect(1).err()).contains("more than its own word");
  }

  @Test
  void anUndefinedValidBitIsNoLatency() throws IOException {
    EditedCore core =
        EditedCore.generate(folder, "--code 1,3", "--stages 1")
            .replace("dut", "assign valid_o = ", "assign valid_o = 1'bx ^ ");
    assertThat(core.prove("").expect(1).err()).contains("valid_o does not follow");
  }

  @Test
  void oneUndefinedInputAmongManyIsFound() throws IOException {
    assertThat(
            withZ("--code 2,4", "wire z = received_i == 16'hc7e1 & 1'bx;")
                .prove("")
                .expect(1)
                .err())
        .contains("undefined for the input 0xc7e1");
  }

  @Test
  void samplesCannotRuleOutAnX() throws IOException {
    assertThat(
            withZ("--code 3,6", "wire z = &received_i & 1'bx;").prove("--budget 9").expect(1).err())
        .contains("may be undefined");
  }
}
