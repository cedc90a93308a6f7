<?php
// Stands in for WordPress and WooCommerce: the few functions that the recipe calls, over a real SQL database.
// The theme's functions.php, and products.json with [status, stored number] for each product, lie beside it.

class Database {
  public $posts = 'wp_posts';
  public $postmeta = 'wp_postmeta';
  private $sql;

  function __construct($products) {
    $this->sql = new PDO('sqlite::memory:');
    $this->sql->exec('CREATE TABLE wp_posts (ID, post_status); CREATE TABLE wp_postmeta (post_id, meta_key, meta_value)');
    foreach ($products as $name => [$status, $number]) {
      $this->sql->prepare('INSERT INTO wp_posts VALUES (?, ?)')->execute([$name, $status]);
      $this->sql->prepare("INSERT INTO wp_postmeta VALUES (?, '_global_unique_id', ?)")->execute([$name, $number]);
    }
  }
  function prepare($query, $values) { return vsprintf($query, array_map([$this->sql, 'quote'], $values)); }
  function get_var($query) { return $this->sql->query($query)->fetchColumn() ?: null; }
}

class Product {
  function __construct(private $name) {}
  function get_permalink() { return "/product/$this->name"; }
}

function add_shortcode($name, $callback) { $GLOBALS['hooks'][$name] = $callback; }
function add_action($name, $callback) { $GLOBALS['hooks'][$name] = $callback; }
function wp_enqueue_script_module($id, $address, $needs, $version) { echo "<script type=module src='$address?ver=$version'></script>"; }
function get_theme_file_uri($file) { return "/$file"; }
function get_theme_file_path($file) { return __DIR__ . "/$file"; }
function home_url($path) { return $path; }
function esc_url($address) { return htmlspecialchars($address); }
function get_search_query($escaped) { return $_GET['s'] ?? ''; }
function wc_get_product($id) { return new Product($id); }
function wp_safe_redirect($address) { header("Location: $address"); return true; }

set_error_handler(fn ($level, $message) => throw new ErrorException($message));
$wpdb = new Database(json_decode(file_get_contents(__DIR__ . '/products.json'), true));
require __DIR__ . '/functions.php';

$hooks['template_redirect']();
echo '<!doctype html><title>Shop</title>';
if (isset($_GET['s']) && $_GET['post_type'] === 'product') echo 'No products were found.';
else echo $hooks['barcode_search']();
