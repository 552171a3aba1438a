// The line rests high, and then carries every byte with exact bit times and no gaps.
module uart_tx_tb;
  `include "check.vh"

  reg [7:0] data = 0;
  reg valid = 1'b0;
  wire ready, tx;
  uart_tx u_dut (.clk_i(clk), .data_i(data), .valid_i(valid), .ready_o(ready), .tx_o(tx));

  always @(posedge clk) if (valid && ready) data <= data + 1;

  integer value, i;
  initial begin
    repeat (50) #100 check(tx, "idle");
    valid <= 1'b1;
    @(negedge tx) #1;
    for (value = 0; value < 256; value = value + 1) begin
      for (i = 0; i < 120; i = i + 1) begin
        check(tx === (({1'b1, value[7:0], 1'b0} >> i / 12) & 1), "the bit");
        tick(1);
      end
    end
    pass;
  end
endmodule
