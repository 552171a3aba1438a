package muller.bench;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import muller.base.Resources;
import muller.core.CoreFiles;
import muller.core.Design;
import muller.core.ModuleName;
import muller.core.Style;
import muller.core.Target;

/** A core to measure: its Verilog, the outputs in use, and the synthesis options worth trying. */
record Subject(
    String name,
    String module,
    Map<String, String> files,
    int width,
    Map<String, Integer> outputs,
    boolean clocked,
    List<String> options) {
  private static final List<String> PLAIN = List.of("");
  private static final List<String> EVERY_MAPPER = List.of("", "-nocarry", "-abc9 -nocarry");

  static Subject of(String name, Design design, Target target, String... ports) {
    Map<String, Integer> widths =
        Map.of("codeword_o", design.code().n(), "message_o", design.code().k());
    Map<String, Integer> outputs = new TreeMap<>();
    List.of(ports).forEach(port -> outputs.put(port, widths.getOrDefault(port, 1)));
    return new Subject(
        name,
        "core",
        new TreeMap<>(new CoreFiles(design, target, new ModuleName("core")).decoder()),
        design.code().n(),
        outputs,
        design.stages() > 0,
        design.style() == Style.PAPER ? EVERY_MAPPER : PLAIN);
  }

  static Subject rival(String name, String module, int width) {
    return new Subject(
        name,
        module,
        Map.of(module + ".v", Resources.text("bench/" + module + ".v")),
        width,
        Map.of("codeword_o", width),
        false,
        EVERY_MAPPER);
  }

  /** The core with its other outputs open, and a top that puts it between two registers. */
  String harness() {
    StringBuilder ports =
        new StringBuilder(clocked ? ".clk_i(clk), .rst_i(1'b0), .valid_i(1'b1), " : "");
    int used = 0;
    for (Map.Entry<String, Integer> output : outputs.entrySet()) {
      ports.append(".%s(out[%d+:%d]), ".formatted(output.getKey(), used, output.getValue()));
      used += output.getValue();
    }
    return """
    module alone (input clk, input [IN-1:0] in, output [OUT-1:0] out);
      MODULE u_core (PORTS.received_i(in));
    endmodule

    module top (input clk, input serial_i, input load_i, output serial_o);
      reg [IN-1:0] shift_in, in_q;
      reg [OUT-1:0] out_q, shift_out;
      reg [1:0] load_q;
      wire [OUT-1:0] out;
      alone u_alone (.clk(clk), .in(in_q), .out(out));
      always @(posedge clk) begin
        load_q <= {load_q[0], load_i};
        shift_in <= {shift_in, serial_i};
        // Without the enable, Yosys would merge this register with the shift register.
        if (load_q[0]) in_q <= shift_in;
        out_q <= out;
        shift_out <= load_q[1] ? out_q : shift_out >> 1;
      end
      assign serial_o = shift_out[0];
    endmodule
    """
        .replace("PORTS", ports)
        .replace("MODULE", module)
        .replace("OUT", String.valueOf(used))
        .replace("IN", String.valueOf(width));
  }
}
