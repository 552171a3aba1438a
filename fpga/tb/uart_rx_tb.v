// Every byte, back to back, with the sender 2% slow, exact and 2% fast, at three clock ratios.
module uart_rx_tb;
  `include "check.vh"

  integer finished = 0;

  genvar g;
  for (g = 0; g < 3; g = g + 1) begin : gen_rate
    localparam ClockHz = g == 2 ? 25_000_000 : 12_000_000;
    localparam Baud = g == 0 ? 1_000_000 : 3_000_000;

    reg rx = 1'b1;
    wire [7:0] data;
    wire valid, framing_error;
    uart_rx #(.ClockHz(ClockHz), .Baud(Baud)) u_dut (
      .clk_i(clk), .rx_i(rx), .data_o(data), .valid_o(valid), .framing_error_o(framing_error)
    );

    integer received = 0, framing_errors = 0, percent, value, i;
    always @(posedge clk) begin
      if (valid) check(data === received[7:0], "the byte that was sent");
      received = received + valid;
      framing_errors = framing_errors + framing_error;
    end

    initial begin
      tick(10);
      for (percent = 98; percent <= 102; percent = percent + 2) begin
        for (value = 0; value < 256; value = value + 1) begin
          for (i = 0; i < 10; i = i + 1) begin
            rx = {1'b1, value[7:0], 1'b0} >> i;
            #(1.0 * percent * ClockHz / Baud);
          end
        end
      end
      tick(20);
      check(received == 768 && framing_errors == 0, "every byte, and no error");
      rx = 1'b0;
      tick(1);
      rx = 1'b1;
      tick(200);
      check(received == 768 && framing_errors == 0 && !u_dut.busy_q, "a glitch is ignored");
      rx = 1'b0;
      tick(600);
      check(received == 768 && framing_errors == 1, "a break is one framing error");
      finished = finished + 1;
    end
  end

  initial wait (finished == 3) pass;
endmodule
