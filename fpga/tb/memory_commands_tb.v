// An operation runs once and in its turn, and its result can be asked for again.
module memory_commands_tb;
  `include "check.vh"

  `include "requests.vh"

  memory_commands #(.Identity(256'hbeef_0003 << 224 | 256'h01)) u_dut (
    .clk_i(clk), .rst_i(1'b0), `STREAMS
  );

  // At address 2. Writes have one error.
  task operate(input [15:0] follows, input [7:0] actions, input [15:0] message);
    ask(14, {24'h07_0000, follows[7:0], follows[15:8], actions, 16'h0200, message, 32'h01000000});
  endtask

  localparam [7:0] Read = 1, Write = 2;
  localparam [71:0] FirstRead = 72'h0d_0100_0000_0200_0738;

  initial begin
    ask(4, 32'h01_0000_01);
    check(reply[63:0] === 64'h0300_efbe, "hello");
    operate(16'h8001, Write, 16'hffff);
    check(reply[87:72] === 0, "an early operation does not run");
    operate(16'h0000, Write, 16'h0738);
    operate(16'h8001, Read, 0);
    check(reply[87:0] === {16'h0280, FirstRead}, "a corrected read");
    operate(16'h8001, Read, 0);
    check(reply[87:0] === {16'h0280, FirstRead}, "the latest operation again");
    operate(16'h8002, Read, 0);
    operate(16'h0000, Write, 16'hffff);
    operate(16'h8001, Read, 0);
    check(reply[87:0] === {16'h0380, FirstRead}, "an earlier one again");
    operate(16'h8003, Read, 0);
    check(reply[87:0] === 88'h0480_0d_0300_0000_0200_0738, "no repeat has run");
    ask(7, 56'h02_0100_3ca6c0d9);
    check(reply === 24'h82_0100, "this image decodes nothing");
    pass;
  end
endmodule
