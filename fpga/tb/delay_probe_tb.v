// The capture comes exactly one fast clock after the launch.
module delay_probe_tb;
  `include "check.vh"

  reg fast_clk = 1'b0, start = 1'b0;
  always #7 fast_clk = !fast_clk;

  reg [31:0] word = 0;
  wire [49:0] answer;
  wire [7:0] control;
  wire done;
  delay_probe u_dut (
    .clk_i(clk), .fast_clk_i(fast_clk), .word_i(word), .start_i(start), .done_o(done),
    .answer_o(answer), .control_o(control)
  );

  time launched, captured;
  always @(u_dut.launched_q) launched = $time;
  always @(control) captured = $time;

  task probe(input [31:0] value, input [49:0] expected);
    begin
      {start, word} = {1'b1, value};
      tick(1);
      start = 1'b0;
      wait (done) check(answer === expected && control === value[7:0], "the capture");
      check(captured - launched == 14, "one period");
      tick(3);
    end
  endtask

  initial begin
    tick(1);
    probe(32'hd9c0a63c, {32'h59c0a63f, 16'h3807, 2'b01});
    probe(32'hffffffff, {32'hffffffff, 16'h0001, 2'b00});
    pass;
  end
endmodule
