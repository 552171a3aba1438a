package muller.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class VectorsTest {
  private final Circuit.Builder builder = new Circuit.Builder();
  private final List<Node> in = builder.input("in_i", 2);
  private final List<Node> out = new ArrayList<>();

  private Node gate(String name, Node operand) {
    Node node = builder.gate(name, new Gate.Lut(new Formula("a ^ b")), List.of(operand, in.get(1)));
    out.add(node);
    return node;
  }

  private String verilog() {
    builder.output("out_o", out);
    return VerilogWriter.print(builder.build("dut", ""), new LutForm("dut", 0));
  }

  @Test
  void aVectorMayStartAnywhereAndSpanLevels() {
    gate("x_3", in.get(0));
    gate("x_4", gate("early", in.get(0)));
    assertThat(verilog()).contains("wire [4:3] x = {x_bit4, x_bit3};");
  }

  @Test
  void aMissingBitIsPadded() {
    gate("x_0", in.get(0));
    gate("x_2", in.get(0));
    assertThat(verilog()).contains("wire [2:0] x = {x_bit2, 1'b0, x_bit0};", "{x_bit2, x_bit0}");
  }

  @Test
  void bitsThatDependOnEachOtherStayApart() {
    gate("x_1", gate("x_0", in.get(0)));
    assertThat(verilog()).contains("wire x_0, x_1;");
  }

  @Test
  void twoVectorsNeverFeedEachOther() {
    gate("y_0", gate("x_0", in.get(0)));
    gate("x_1", gate("y_1", in.get(0)));
    assertThat(verilog()).doesNotContain("x_bit", "y_bit");
  }
}
