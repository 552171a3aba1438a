// A frame with both kinds of escape, twice over.
module frame_tx_tb;
  `include "check.vh"

  reg [7:0] data = 0;
  reg last = 1'b0, valid = 1'b0;
  wire [7:0] wire_data;
  wire ready, wire_valid;
  integer clocks = 0;
  wire wire_ready = clocks % 12 == 11;
  frame_tx u_dut (
    .clk_i(clk), .data_i(data), .end_i(last), .valid_i(valid), .ready_o(ready),
    .wire_data_o(wire_data), .wire_valid_o(wire_valid), .wire_ready_i(wire_ready)
  );

  reg [127:0] sent;
  always @(posedge clk) begin
    clocks <= clocks + 1;
    if (wire_valid && wire_ready) sent = {sent, wire_data};
  end

  task put(input [8:0] entry);
    begin
      {valid, last, data} = {1'b1, entry};
      @(posedge clk) while (!ready) @(posedge clk);
      #1 valid = 1'b0;
    end
  endtask

  initial begin
    repeat (2) begin
      sent = 0;
      put(9'h002);
      put(9'h07e);
      put(9'h07d);
      put(9'h055);
      put(9'h100);
      tick(50);
      check(sent === 96'h7e027d5e7d5d550df0b2547e, "the frame on the wire");
    end
    pass;
  end
endmodule
