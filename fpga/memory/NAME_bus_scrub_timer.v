// Times the scrub interval, counts the scrubber's passes, and detects when the bus starves it.
module NAME_bus_scrub_timer (
  input  wire        clk_i,
  input  wire        rst_i,

  input  wire        write_enable_i,    // Write strobes: for enable_o,
  input  wire [1:0]  write_interval_i,  // and for each byte of interval_o.
  input  wire [15:0] data_i,
  output wire        enable_o,
  output reg  [15:0] interval_o,
  output reg  [15:0] passes_o,
  output wire        starved_o,

  output reg         due_o,
  input  wire        checked_i,
  input  wire        correcting_i,
  input  wire        pass_done_i
);

  // An upset of the settings must not stop the scrubber. So the enable is a TMR register, and each
  // byte of the interval has a parity bit. While a parity is wrong, the scrubber does not pause.
  wire off_q;
  assign enable_o = !off_q;

  NAME_ram_triple u_off (
    .clk_i(clk_i),
    .d_i  (!rst_i && (write_enable_i ? !data_i[0] : off_q)),
    .q_o  (off_q)
  );

  reg [1:0] parity_q;
  initial {interval_o, parity_q} = 0;
  wire [7:0] low = data_i[7:0], high = data_i[15:8];
  wire damaged = parity_q != {^interval_o[15:8], ^interval_o[7:0]};

  always @(posedge clk_i) begin
    if (write_interval_i[0]) {parity_q[0], interval_o[7:0]} <= {^low, low};
    if (write_interval_i[1]) {parity_q[1], interval_o[15:8]} <= {^high, high};
    if (rst_i) {parity_q, interval_o} <= 0;
  end

  // The pause after a word. Its counter is inverted, so that the comparison is a bare carry chain.
  reg [15:0] paused_n_q;
  reg [7:0] overdue_q;  // The cycles that this word has taken.
  initial {due_o, paused_n_q, passes_o, overdue_q} = 0;
  wire pausing;  // paused < interval_o
  wire [15:0] unused_sum;
  assign {pausing, unused_sum} = {1'b0, interval_o} + {1'b0, paused_n_q};
  wire at_work = due_o || correcting_i;
  assign starved_o = &overdue_q;

  always @(posedge clk_i) begin
    paused_n_q <= at_work ? ~16'd1 : paused_n_q - 1'b1;
    due_o <= !checked_i && !correcting_i && !off_q && (due_o || damaged || !pausing);
    overdue_q <= at_work ? overdue_q + 1'b1 : 0;
    if (pass_done_i) passes_o <= passes_o + 1'b1;
    if (rst_i) {passes_o, overdue_q} <= 0;
    if (rst_i) due_o <= 1;  // Which resets paused_n_q in turn.
  end

endmodule
