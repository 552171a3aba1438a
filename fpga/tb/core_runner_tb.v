// A lone word's answer is held, its neighbours differ from it, and the clocks counted are the stages
// of the core.
module core_runner_tb;
  `include "check.vh"

  parameter Stages = 0;

  localparam [31:0] Word = 32'hd9c0a63c;
  localparam [127:0] Masks = 128'hffff0000_ff00ff00_f0f0f0f0_cccccccc;

  reg rst = 1'b1, start = 1'b0;
  wire [31:0] received;
  wire [49:0] answer;
  wire answered;
  wire [5:0] clocks;
  core_runner #(.Masks(Masks)) u_dut (
    .clk_i(clk), .rst_i(rst), .word_i(Word), .start_i(start), .valid_i(1'b0),
    .received_o(received), .outputs_o(), .answer_o(answer), .valid_o(answered), .clocks_o(clocks)
  );

  integer turn, clock;
  initial begin
    tick(10);
    rst = 1'b0;
    for (turn = 1; turn <= 9; turn = turn + 1) begin
      start = 1'b1;
      tick(1);
      start = 1'b0;
      for (clock = -1; clock <= 20; clock = clock + 1) begin
        tick(1);
        check(received === (clock == 0 ? Word : Word ^ Masks[32*(turn%4)+:32]), "the neighbours");
        check(answered === (clock == Stages + 1), "valid once, and on time");
      end
      check(answer === {32'h59c0a63f, 16'h3807, 2'b01} && clocks == Stages, "the answer");
    end
    pass;
  end
endmodule
