// Each action reaches the memory in its own clock, and the scrubber has ended by done_o.
module memory_runner_tb;
  `include "check.vh"

  parameter Stages = 0;

  localparam [5:0] Read = 1, Write = 2, WriteFirst = 4, Scrub = 8, Clear = 16, Vouch = 32;

  reg rst = 1'b1, start = 1'b0;
  reg [5:0] actions = 0;
  reg [15:0] data = 0;
  reg [31:0] inject = 0;
  wire done;
  wire [4:0] status;
  wire [15:0] answer;
  wire [47:0] counts;
  memory_runner #(.Stages(Stages), .Depth(1)) u_dut (
    .clk_i(clk), .rst_i(rst), .start_i(start), .actions_i(actions), .address_i(16'b0),
    .data_i(data), .inject_i(inject), .done_o(done), .status_o(status), .data_o(answer),
    .counts_o(counts)
  );

  task operate(input [5:0] these, input [15:0] message, input [31:0] errors);
    begin
      {start, actions, data, inject} = {1'b1, these, message, errors};
      tick(1);
      start = 1'b0;
      while (!done) tick(1);
      tick(1);
    end
  endtask

  initial begin
    tick(10);
    rst = 1'b0;
    operate(Read, 0, 0);
    check({status, answer} === {5'b00100, 16'h0}, "nothing is written or vouched for at first");
    operate(Read | Write, 16'h1234, 0);
    check({status, answer} === {5'b01100, 16'h0}, "a read beside a write gets the old word");
    operate(Read | WriteFirst, 16'h3807, 7);
    check({status, answer, counts} === {5'b01101, 16'h3807, 48'h1}, "after it, the new one");
    operate(Scrub, 0, 0);
    check({status, counts} === {5'b01000, 48'h2}, "the scrubber finds the errors");
    operate(Read | Vouch, 0, 0);
    check({status, answer, counts} === {5'b11100, 16'h3807, 48'h2}, "and has written them back");
    operate(Read | WriteFirst, 0, 15);
    check({status, counts} === {5'b11110, 48'h1_0002}, "four errors are flagged");
    operate(Clear, 0, 0);
    check(counts === 0, "the counts are cleared");
    pass;
  end
endmodule
