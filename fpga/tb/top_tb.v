// The paper's example over the UART, as docs/protocol.md prints it, and a command that is unknown.
module top_tb;
  `include "check.vh"
  `include "host.vh"

  wire alive, traffic;
  top u_dut (
    .clk_i(clk), .uart_rx_i(to_board), .uart_tx_o(from_board),
    .led_alive_o(alive), .led_traffic_o(traffic)
  );

  initial begin
    tick(300);
    check(!traffic, "no traffic yet");
    send(13, 104'h7e0201003ca6c0d907c652927e);
    expect_reply(16, 128'h7e8201003fa6c0590738015ab0a8bd7e, "the example is corrected");
    check(traffic, "the traffic LED");
    send(13, 104'h7e42020001020304f43e48947e);
    expect_reply(9, 72'h7ec20200bef95c5f7e, "an unknown command has no results");
    pass;
  end
endmodule
