<?php

// Stands in for the ERP: makes one call to the bridge as described on standard input, and prints what came of it.

namespace Xentral\Modules\Onlineshop\Data {
    if (getenv('RESULT_CLASS')) {
        class ArticleExportResult
        {
            public int $articleId;
            public bool $success;
            public string $message;
            public ?string $extArticleId = null;
        }
    }

    class OrderStatusUpdateRequest
    {
        public $shopOrderId;
        public $orderStatus;
        public $shipments;
    }

    class Shipment
    {
        public $trackingNumber;
        public $trackingUrl;
        public $shippingMethod;
    }

    if (PHP_VERSION_ID >= 80100) {
        eval('namespace ' . __NAMESPACE__ . '; enum OrderStatus { case InProgress; case Completed; }');
    }
}

namespace {
    // Even a deprecation fails the test.
    error_reporting(E_ALL);
    set_error_handler(function ($level, $message, $file, $line) {
        fwrite(STDERR, "$message in $file:$line\n");
        exit(1);
    });

    class ShopimporterBase
    {
    }

    class Tripwire
    {
        public function __wakeup()
        {
            exit(1);
        }
    }

    /** The app, its database, its container and its logger in one. */
    class App
    {
        public $DB;
        public $Container;
        public $log = [];
        public $call;

        public function Select($query)
        {
            $this->breakIf('database');
            return strpos($query, 'id = 7 ') ? json_encode(['felder' => $this->call['fields']]) : null;
        }

        public function get($service)
        {
            $this->breakIf('logger');
            return $service === 'Logger' ? $this : null;
        }

        public function error($message)
        {
            $this->log[] = $message;
        }

        private function breakIf($part)
        {
            if (in_array($part, $this->call['broken'], true)) {
                throw new Error('Broken with ' . json_encode($this->call['fields']));
            }
        }
    }

    require __DIR__ . '/../../bridge/shopimporter_gateway.php';

    define('CALL', json_decode(stream_get_contents(STDIN), true));

    class ImpatientBridge extends Shopimporter_Gateway
    {
        protected const TIMEOUT_MS = CALL['timeoutMs'] ?? parent::TIMEOUT_MS;
        protected const RETRY_PAUSES_MS = [1, 1, 1];
    }

    $app = new App();
    $app->DB = $app->Container = $app;
    $app->call = CALL;
    $bridge = new ImpatientBridge($app, true);
    $bridge->getKonfig('7', unserialize(base64_decode(CALL['data'])));
    $answer = $bridge->{CALL['method']}();
    echo json_encode(['answer' => $answer, 'log' => $app->log], JSON_THROW_ON_ERROR);
}
