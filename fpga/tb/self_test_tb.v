// A sound decoder passes. One wrong answer is counted, located, and changes the signature.
module self_test_tb;
  `include "check.vh"

  parameter Stages = 0;

  reg start = 1'b0, rst = 1'b1, spoil = 1'b0;
  wire [31:0] word, received, signature;
  wire [49:0] answer;
  wire [18:0] clocks, failures, first_failure;
  wire done, valid, answered;

  core_runner u_runner (
    .clk_i(clk), .rst_i(rst), .word_i(word), .valid_i(valid), .received_o(received),
    .answer_o(answer), .valid_o(answered), .clocks_o()
  );

  integer answers;
  always @(posedge clk) answers <= start ? 0 : answers + answered;

  self_test #(.Stages(Stages)) u_dut (
    .clk_i(clk), .start_i(start), .first_i(16'h3807), .last_low_i(6'h07), .beyond_i(1'b0),
    .done_o(done), .word_o(word), .word_valid_o(valid), .received_i(received),
    .answer_i(answer ^ {spoil && answers == 1234, 49'b0}), .answer_valid_i(answered),
    .clocks_o(clocks), .failures_o(failures), .first_failure_o(first_failure),
    .signature_o(signature)
  );

  task run;
    begin
      start = 1'b1;
      tick(1);
      start = 1'b0;
      wait (done) tick(1);
      check(answers == 5489 && clocks == 5489 + 3 + Stages, "one word a clock");
    end
  endtask

  reg [31:0] sound;
  initial begin
    tick(10);
    rst = 1'b0;
    run;
    check(failures == 0, "no failure");
    {spoil, sound} = {1'b1, signature};
    run;
    check(failures == 1 && first_failure == 1234 && signature != sound, "the wrong answer");
    pass;
  end
endmodule
