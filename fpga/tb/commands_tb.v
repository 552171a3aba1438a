// The layout of each result.
module commands_tb;
  `include "check.vh"

  `include "requests.vh"

  commands #(.Identity(256'h99 << 184 | 256'h01)) u_dut (
    .clk_i(clk), .fast_clk_i(1'b0), .rst_i(1'b0), .errors_i(24'h0c0b0a), `STREAMS
  );

  initial begin
    ask(4, 32'h01_0000_01);
    check(reply === {32'h81_0000_01, 176'h0, 40'h99_0a0b0c_08}, "hello");
    ask(11, 88'h02_0100_3ca6c0d9_0f000000);
    check(reply[135:56] === 80'h82_0100_3fa6c059_0738_01, "a corrected word");
    check(reply[7:0] === 8'h02, "a flagged word");
    ask(6, 48'h03_0200_0738_07);
    check(reply[95:0] === 96'h74150000_00000000_71150000, "5,492 clocks, no failure, 5,489 words");
    ask(6, 48'h06_0200_0738_47);
    check(reply[95:0] === 96'h74150000_00000000_71150000, "the same in turn with its complement");
    ask(7, 56'h04_0300_00000000);
    check(reply === 24'h84_0300, "this image has no probe");
    pass;
  end
endmodule
